import { explain } from "@/lib/platform/database/faults";
import { deleteEntries, reloadEntry } from "./commands/change-queue";
import { abort, confirm, dropOffer, proceed, receive, reject } from "./commands/receive";
import { prepareSend, type SendOrder } from "./commands/send";
import { showActivity } from "./commands/show-activity";
import type { Verb } from "./language/grammar";
import { help } from "./language/help";
import { linesOf } from "./language/messages";
import { type Command, parseCommand } from "./language/parse-command";
import type { Offer, Sitting } from "./sitting";

/** What a command leaves to its caller, because the port and the console each do it in their own way. */
export type Errand =
  | { kind: "login"; header: string }
  | { kind: "logoff" }
  | { kind: "password" }
  | { kind: "upload"; order: SendOrder }
  | { kind: "download"; offer: Offer };

type Handler = (sitting: Sitting, command: Command, line: string) => Promise<Errand | undefined> | Promise<void>;

const HANDLERS: Record<Verb, Handler> = {
  ABORTED: abort,
  CONTINUE: async (sitting) => ({ kind: "download", offer: proceed(sitting) }),
  DELETE: deleteEntries,
  HELP: async (sitting, { parameter }) => sitting.say(help(parameter)),
  LOGIN: async (_, { parameter }) => ({ kind: "login", header: parameter }),
  LOGOFF: async () => ({ kind: "logoff" }),
  RECEIVE: async (sitting, command, line) => {
    const batch = await receive(sitting, command, line);
    return batch && { kind: "download", offer: batch };
  },
  RECEIVED: confirm,
  REJECTED: reject,
  RELOAD: reloadEntry,
  SEND: async (sitting, command) => ({ kind: "upload", order: await prepareSend(sitting.requireSession(), command) }),
  SET: async () => ({ kind: "password" }),
  SHOW: showActivity,
};

const BEFORE_LOGIN: Verb[] = ["HELP", "LOGIN", "LOGOFF"];
const KEEP_THE_OFFER: Verb[] = ["HELP", "CONTINUE", "REJECTED", "RECEIVED", "ABORTED"];

/** Whatever goes wrong is said, and the sitting goes on. */
export async function orExplain<Value>(sitting: Sitting, deed: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await deed();
  } catch (error) {
    const lines = linesOf(explain(error, sitting.hub.log));
    // What is quoted back between slashes may be a password typed in the wrong place.
    sitting.say(
      lines,
      lines.filter((line) => !line.startsWith("/")),
    );
    return undefined;
  }
}

/** The one interpreter, behind the port and the console. */
export async function interpret(sitting: Sitting, line: string): Promise<Errand | undefined> {
  if (line.trim() === "") return undefined;
  const command = parseCommand(line);
  if (!BEFORE_LOGIN.includes(command.verb)) sitting.requireSession();
  if (!KEEP_THE_OFFER.includes(command.verb)) dropOffer(sitting);
  sitting.say(command.warnings);
  return (await HANDLERS[command.verb](sitting, command, line)) ?? undefined;
}
