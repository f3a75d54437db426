import type { Entry } from "@/lib/platform/generated/client";
import { ENTRY_STATES } from "./states";

export interface EntryView extends Omit<Entry, "mailboxId" | "start" | "size" | "firstNumber"> {
  /** The code of the mailbox whose queue or log it is in. */
  mailbox: string;
  /** The mailbox guide's code, such as `Xmt Req`. */
  status: string;
  statusText: string;
  size: number;
}

export function entryView(entry: Entry): EntryView {
  const { mailboxId, start, firstNumber, ...shown } = entry;
  const { status, words } = ENTRY_STATES[entry.state];
  const mailbox = entry.state === "sent" || entry.state === "send_failed" ? entry.source : entry.destination;
  return Object.assign(shown, { mailbox, status, statusText: words, size: Number(entry.size) });
}
