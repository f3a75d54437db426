import { Refusal } from "@/lib/platform/errors";
import { formatDay, wallClock } from "@/lib/platform/time";

/** Partners' scripts wait for these words, so they are the guide's. */
export const PROMPTS = {
  command: "ELIT> ",
  name: "MAILBOX NAME: ",
  password: "PASSWORD: ",
  newPassword: "NEWPASSWORD: ",
} as const;

export const BANNER = ["Welcome to Postroom", "Authorised use only. Every session is recorded.", ""];

/** Each message's facility and severity (Error, Warning, Informational, Success), and its words. */
const MESSAGES = {
  DOCOPNERR: ["ASYNC-E", "Error in opening transmission document $1"],
  ENTDEL: ["NE401-S", "Entry $1 ($2) Deleted successfully"],
  ENTINFO: ["NE401-S", "Entry $1 Created, File = $2"],
  ENTRELD: ["NE401-S", "Entry $1 reloaded"],
  INVDSTLOC: ["ASYNC-E", "Transmission to Location $1 is not authorized"],
  INVKEYWORD: ["ASYNC-W", "Unrecognized keyword"],
  INVLOGON: ["NE401-E", "$1, Invalid logon header received"],
  INVPLEN: ["NE401-E", "$1, Invalid $2 Length Rcvd: $3 from $4"],
  INVPSWD: ["NE401-E", "Invalid password received from $1"],
  INVQUAL: ["ASYNC-W", "Unrecognized qualifier"],
  INVQUALVAL: ["ASYNC-W", "Invalid qualifier value, $1"],
  INVVERB: ["ASYNC-W", "Unrecognized command"],
  LOCDISCON: ["NE401-I", "$1, $2 disconnected successfully"],
  LOCLOGOFF: ["NE401-I", "$1, $2 logged off successfully"],
  LOCLOGON: ["NE401-I", "$1, $2 logged on successfully"],
  LOGONFAIL: ["NE401-I", "$1, $2 logon failed"],
  MISDELIM: ["ASYNC-W", "Missing terminating delimiter in qualifier"],
  MISQUALVAL: ["ASYNC-W", "Missing qualifier value"],
  NOENT: ["ASYNC-I", "No entries found"],
  NOFILENAME: ["ASYNC-W", "Missing filename"],
  NOLOGACC: ["NE401-E", "Logon is not authorized for Location $1"],
  NOSUCHLOC: ["ASYNC-E", "Location $1 is unknown"],
  PSWDCHG: ["NE401-S", "$1, Password Changed successfully for $2"],
  PSWDEXP: ["NE401-I", "Password received from $1 has expired"],
  QUALEXP: ["ASYNC-W", "Qualifiers expected"],
  TOTDEL: ["NE401-I", "Total of $1 deleted from NORMAL queue"],
  TOTENT: ["ASYNC-I", "$1 found"],
  TRUN: ["ASYNC-W", "$1 value truncated to $2"],

  // Postroom's own, for what the guide has no message.
  AMBIGUOUS: ["ASYNC-W", "Ambiguous abbreviation, could be $1"],
  CONFLICT: ["ASYNC-W", "$1"],
  GIVENUP: ["ASYNC-W", "Entry $1 canceled after $2 attempts. RELOAD brings it back"],
  HELD: ["ASYNC-W", "Stored, but held for the operator. $1"],
  KEPT: ["ASYNC-I", "Received before that, and not to be sent again: $1"],
  MOREENT: ["ASYNC-I", "There are more. These are the $1"],
  NOTLOGGED: ["ASYNC-E", "Not logged in, type LOGIN"],
  NOTNOW: ["ASYNC-W", "$1"],
  PENDING: ["ASYNC-I", "$1 still pending: $2"],
  REFUSED: ["ASYNC-E", "$1"],
} as const;

export type MessageCode = keyof typeof MESSAGES;

export function message(code: MessageCode, ...values: (string | number)[]): string {
  const [prefix, words] = MESSAGES[code];
  return `%${prefix}-${code}, ${words.replace(/\$(\d)/g, (_, at: string) => String(values[Number(at) - 1]))}`;
}

export const MISMATCH = message("REFUSED", "The two new passwords differ, so nothing was changed.");

/** A command that cannot be carried out, as the lines that say so. */
export class Fault extends Refusal {
  readonly lines: string[];

  constructor(...lines: string[]) {
    super("invalid", lines[0]!);
    this.lines = lines;
  }
}

export function linesOf(refusal: Refusal): string[] {
  return refusal instanceof Fault ? refusal.lines : [message("REFUSED", refusal.message)];
}

/** "9-MAY-2026 10:04" */
export function toMinute(time: Date, zone: string): string {
  const wall = wallClock(time, zone);
  return `${formatDay(wall.day).replaceAll(" ", "-").toUpperCase()} ${wall.time.slice(0, 5)}`;
}

/** "09-MAY-2026 10:04:25.85" */
export function toHundredth(time: Date, zone: string): string {
  return toMinute(time, zone).padStart(17, "0") + time.toISOString().slice(16, 22);
}
