import type { Socket } from "node:net";
import { explain } from "@/lib/platform/database/faults";
import { readSettings } from "@/lib/platform/settings/settings";
import type { Connection } from "../../guard/connection";
import { HangUp } from "../../guard/refusals";
import { type Errand, interpret, orExplain } from "../interpret";
import { linesOf, message, PROMPTS } from "../language/messages";
import { verbOf } from "../language/parse-command";
import { Caller } from "./caller";
import { Line, type Patience } from "./line";
import { logIn, setPassword } from "./log-in";
import { download, upload } from "./transfers";

/** A line that is no command may be a password that a script sent at the wrong moment. */
function forTranscript(typed: string, loggedIn: boolean): string {
  const verb = verbOf(typed);
  if (verb === "LOGIN" || (verb && !loggedIn)) return verb;
  if (verb === "SET") return "SET PASSWORD";
  return verb || typed.trim() === "" ? typed : "(not a command, and not shown)";
}

/** False if the line is to be dropped. */
async function runErrand(caller: Caller, errand: Errand): Promise<boolean> {
  const { sitting, connection } = caller;
  const code = sitting.session?.mailbox.code;
  if (errand.kind === "logoff") {
    await connection.door.logOut();
    if (code) sitting.say(sitting.stamped("LOCLOGOFF", code));
    return false;
  }
  if (errand.kind === "login" && !code) return logIn(caller, errand.header);
  if (errand.kind === "login") sitting.say(message("NOTNOW", `${code} is logged on already`));
  else if (errand.kind === "password") await setPassword(caller);
  else if (errand.kind === "upload") await orExplain(sitting, () => upload(caller, errand.order));
  else await orExplain(sitting, () => download(caller, errand.offer));
  return true;
}

async function converse(caller: Caller): Promise<void> {
  const { sitting, connection } = caller;
  for (;;) {
    const typed = await caller.ask(PROMPTS.command);
    connection.heard(forTranscript(typed, sitting.session !== undefined));
    const errand = await orExplain(sitting, () => interpret(sitting, typed));
    if (errand && !(await runErrand(caller, errand))) return;
  }
}

export async function serveCall(socket: Socket, connection: Connection, patience: Patience): Promise<void> {
  // A script may type all its commands, close its side, and still read the answers.
  socket.allowHalfOpen = true;
  const closed = new Promise((resolve) => socket.once("close", resolve));
  try {
    const { timeZone } = await readSettings(connection.hub);
    const caller = new Caller(new Line(socket, connection.signal, patience), connection, timeZone);
    const { sitting } = caller;
    await converse(caller).catch((error: unknown) => {
      if (error instanceof HangUp && error.why === "closed") return;
      const goodbye = sitting.stamped("LOCDISCON", sitting.session?.mailbox.code ?? "Caller");
      sitting.say([...linesOf(explain(error, connection.hub.log)), goodbye]);
    });
  } finally {
    // What was typed ahead is read and dropped, or closing would reset the line and lose the goodbye.
    socket.removeAllListeners("readable").end().resume();
    connection.door.hangUpIfSpent();
    connection.hangUp("closed");
    await closed;
  }
}
