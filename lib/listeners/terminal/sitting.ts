import type { Context } from "@/lib/platform/context";
import type { MailboxSession } from "../mailbox-session";
import { Fault, message, type MessageCode, toHundredth } from "./language/messages";

/** What a RECEIVE has found. It is plain data, so that the console can keep it between requests. */
export interface Offer {
  /** The RECEIVE command, as it was typed. */
  line: string;
  numbers: number[];
  stage: "offered" | "downloaded" | "broken";
}

/** One person's turn at the terminal: all that the interpreter remembers, and the way to answer them. */
export class Sitting {
  session?: MailboxSession;
  offer?: Offer;

  constructor(
    readonly hub: Pick<Context, "clock" | "log">,
    readonly zone: string,
    private readonly print: (lines: string[], recorded: string[]) => void,
  ) {}

  /** `recorded` is the transcript's copy, where that must leave something out. */
  say(lines: string | string[], recorded = [lines].flat()): void {
    // A name from a partner's file must not drive the screen, or pass for a line of Postroom's.
    const printable = [lines].flat().map((line) => line.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, "?"));
    this.print(printable, recorded);
  }

  /** A message that starts with the time. */
  stamped(code: MessageCode, ...values: (string | number)[]): string {
    return message(code, toHundredth(this.hub.clock.now(), this.zone), ...values);
  }

  requireSession(): MailboxSession {
    if (!this.session) throw new Fault(message("NOTLOGGED"));
    return this.session;
  }
}
