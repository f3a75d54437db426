import type { FeedbackCode } from "@/lib/formats";
import type { Permission } from "@/lib/platform/access/roles";
import type { EntryState } from "@/lib/platform/generated/client";

export type { EntryState };

/** `status` is the mailbox guide's code. The guide has no hold, so "On Hold" is Postroom's own. */
export const ENTRY_STATES = {
  waiting: { queue: "pending", status: "Xmt Req", words: "Waiting for pickup" },
  on_hold: { queue: "pending", status: "On Hold", words: "On hold" },
  picked_up: { queue: "done", status: "Xmt Done", words: "Picked up" },
  sent: { queue: "done", status: "Rec Done", words: "Sent" },
  pickup_failed: { queue: "done", status: "Xmt Fail", words: "Download broke off" },
  send_failed: { queue: "done", status: "Rec Fail", words: "Upload broke off" },
  aborted: { queue: "done", status: "Aborted", words: "Pickup aborted" },
  deleted: { queue: "done", status: "Can/User", words: "Deleted" },
  expired: { queue: "done", status: "Can/Oper", words: "Expired" },
  given_up: { queue: "done", status: "Can/Oper", words: "Cancelled after 7 tries" },
} as const satisfies Record<EntryState, { queue: "pending" | "done"; status: string; words: string }>;

export const MAX_ATTEMPTS = 7;

export interface Transition {
  from: EntryState[];
  to: EntryState;
  feedback: FeedbackCode;
  /** The audit event's action, and its summary with `#` for the entry. */
  action: string;
  summary: string;
}

/** Every way in which a pending entry changes state. */
export const TRANSITIONS = {
  receive: {
    from: ["waiting"],
    to: "picked_up",
    feedback: "013",
    action: "received",
    summary: "Confirmed pickup of #",
  },
  hold: { from: ["waiting"], to: "on_hold", feedback: "002", action: "put-on-hold", summary: "Put # on hold" },
  release: { from: ["on_hold"], to: "waiting", feedback: "010", action: "released", summary: "Released #" },
  delete: { from: ["waiting", "on_hold"], to: "deleted", feedback: "003", action: "deleted", summary: "Deleted #" },
  expire: {
    from: ["waiting"],
    to: "expired",
    feedback: "004",
    action: "expired",
    summary: "Expired #, never picked up",
  },
  giveUp: {
    from: ["waiting"],
    to: "given_up",
    feedback: "011",
    action: "given-up",
    summary: `Cancelled # after ${MAX_ATTEMPTS} failed attempts`,
  },
} satisfies Record<string, Transition>;

/** The ends of a delivery. The done log's other lines only record a send or an attempt. */
export const RELOADABLE: EntryState[] = ["picked_up", "deleted", "expired", "given_up"];

export const ENTRY_ACTIONS = ["receive", "abort", "hold", "release", "delete", "reload"] as const;
export type EntryAction = (typeof ENTRY_ACTIONS)[number];

/** A receiver may do these to its own entries. The rest are for staff. */
export function permissionFor(action: EntryAction): Permission {
  return ["receive", "abort", "reload"].includes(action) ? "mailboxes.use" : "mail.work";
}

export function allows(state: EntryState, action: EntryAction): boolean {
  if (action === "reload") return RELOADABLE.includes(state);
  const transition: Transition = TRANSITIONS[action === "abort" ? "giveUp" : action];
  return transition.from.includes(state);
}

export function isDownloadable(state: EntryState): boolean {
  return state !== "on_hold" && state !== "send_failed";
}
