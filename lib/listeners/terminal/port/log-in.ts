import { password as passwordRule } from "@/lib/platform/fields";
import { DAY } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Login } from "../../guard/door";
import { LoginRefusal } from "../../guard/refusals";
import { TRIES_A_CONNECTION } from "../../guard/schemas";
import { BANNER, message, MISMATCH, PROMPTS } from "../language/messages";
import { readLogonHeader } from "../language/parse-command";
import type { Caller } from "./caller";

const WARN_WITHIN_DAYS = 7;

function refusalOf(error: unknown): LoginRefusal {
  if (error instanceof LoginRefusal) return error;
  throw error;
}

/** Until a name has logged in it is kept out of the transcript: it may be a password typed in the wrong place. */
function sayOf(caller: Caller, name: string, lines: (name: string) => string[]): void {
  caller.sitting.say(lines(name), caller.sitting.session ? undefined : lines("(name)"));
}

async function askSecret(caller: Caller, prompt: string): Promise<string> {
  const typed = await caller.ask(prompt, true);
  caller.connection.heard(`${prompt}(not shown)`);
  return typed;
}

/** Nothing, if it cannot be used. The caller has then been told why. */
async function askNewPassword(caller: Caller, name: string): Promise<string | undefined> {
  const { sitting } = caller;
  const [wanted, again] = [await askSecret(caller, PROMPTS.newPassword), await askSecret(caller, PROMPTS.newPassword)];
  if (wanted !== again) return void sitting.say(MISMATCH);
  const fault = passwordRule.safeParse(wanted).error?.issues[0];
  if (!fault) return wanted;
  return void sitting.say([sitting.stamped("INVPLEN", "New Password", wanted.length, name), fault.message]);
}

function explainRefusal(caller: Caller, name: string, { fault, message: why }: LoginRefusal, typed = ""): void {
  const tooLong = typed.length > passwordRule.maxLength!;
  sayOf(caller, name, (who) => {
    if (fault === "wrong" && tooLong) return [caller.sitting.stamped("INVPLEN", "Password", typed.length, who)];
    if (fault === "wrong") return [message("INVPSWD", who)];
    if (fault === "expired") return [message("PSWDEXP", who)];
    if (fault === "busy") return ["Location is busy"];
    if (fault === "unencrypted") return [message("NOLOGACC", who), why];
    return [message("REFUSED", why)];
  });
}

async function renew(caller: Caller, name: string, password: string): Promise<Login | undefined> {
  for (let tries = 0; tries < TRIES_A_CONNECTION; tries++) {
    const newPassword = await askNewPassword(caller, name);
    if (newPassword === undefined) continue;
    const outcome = await caller.connection.door.logIn(name, { password, newPassword }).catch(refusalOf);
    if (!(outcome instanceof LoginRefusal)) return outcome;
    explainRefusal(caller, name, outcome);
    if (outcome.fault !== "new-password") break;
  }
  return undefined;
}

async function prove(caller: Caller, name: string, secret: string): Promise<Login | undefined> {
  const { door } = caller.connection;
  const turnedAway = await door.knock(name).catch(refusalOf);
  // As in the guide, a locked name is told only that the logon failed.
  if (turnedAway) return void (turnedAway.fault === "locked" || explainRefusal(caller, name, turnedAway));
  for (let given = secret; door.triesLeft > 0; given = "") {
    const password = given || (await askSecret(caller, PROMPTS.password));
    const outcome = await (given ? door.logInOrChange(name, given) : door.logIn(name, { password })).catch(refusalOf);
    if (!(outcome instanceof LoginRefusal)) return outcome;
    explainRefusal(caller, name, outcome, password);
    if (outcome.fault === "expired") return renew(caller, name, password);
    if (outcome.fault !== "wrong") break;
  }
  return undefined;
}

/** False if the logon failed, and the line is to be dropped. */
export async function logIn(caller: Caller, header: string): Promise<boolean> {
  const { sitting } = caller;
  const { name: named, secret } = readLogonHeader(header);
  sitting.say(BANNER);
  const name = (named || (await caller.ask(PROMPTS.name)).trim()).toUpperCase();
  const login = name ? await prove(caller, name, named && secret) : void sitting.say(sitting.stamped("INVLOGON"));
  if (!login) {
    sayOf(caller, name, (who) => [sitting.stamped("LOGONFAIL", who)]);
    return false;
  }
  const { session, passwordChanged, passwordExpiresAt } = login;
  sitting.session = session;
  const daysLeft = Math.ceil(((passwordExpiresAt?.getTime() ?? Infinity) - sitting.hub.clock.now().getTime()) / DAY);
  sitting.say([
    "",
    ...(passwordChanged ? [sitting.stamped("PSWDCHG", name)] : []),
    sitting.stamped("LOCLOGON", name),
    ...(daysLeft <= WARN_WITHIN_DAYS ? [`Password will expire in ${counted(daysLeft, "day")}`] : []),
    "",
  ]);
  return true;
}

export async function setPassword(caller: Caller): Promise<void> {
  const { sitting, connection } = caller;
  const session = sitting.requireSession();
  const name = session.mailbox.code;
  const old = await askSecret(caller, PROMPTS.password);
  const wanted = await askNewPassword(caller, name);
  if (wanted === undefined) return;
  const refusal = await connection.door.changePassword(session, old, wanted).catch(refusalOf);
  if (!refusal) return sitting.say(sitting.stamped("PSWDCHG", name));
  explainRefusal(caller, name, refusal, old);
  connection.door.hangUpIfSpent();
}
