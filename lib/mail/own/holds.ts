import type { HoldCode } from "../holds/reasons";
import type { HoldReceipt } from "../holds/save-holds";

type Told = Pick<HoldReceipt, "code" | "reason">;

const SENDER: Told = {
  code: "unknown-sender",
  reason: "The envelope's sender is not an identity of the mailbox that sent it. Check it, or ask the hub's staff.",
};
const RECEIVER: Told = {
  code: "unknown-receiver",
  reason: "It cannot be delivered to the receiver that it names. Check whom it is for, or ask the hub's staff.",
};
const UNFINISHED = "The upload was never marked as finished. If it is whole, ask the hub's staff to release it.";

/** What its sender is told of a hold. A reason that could tell of another partner is put in general words. */
const TOLD: Record<HoldCode, Partial<Told>> = {
  "unknown-sender": SENDER,
  "sender-not-allowed": SENDER,
  "unknown-receiver": RECEIVER,
  "unknown-mailbox": RECEIVER,
  "exchange-forbidden": RECEIVER,
  suspended: RECEIVER,
  "cut-short": { reason: "It is cut short: an interchange has no closing segment. Send the whole file again." },
  unacknowledged: { reason: UNFINISHED },
  unrenamed: { reason: UNFINISHED },
  duplicate: {},
  "has-errors": {},
  unchecked: {},
  "not-edi": {},
  unreadable: {},
};

export function holdForSender(hold: HoldReceipt): HoldReceipt {
  return { ...hold, ...TOLD[hold.code] };
}
