/** A change to a partner that removes a hold's cause. Only an admin can make one. */
export type Mend =
  | { kind: "add-identity"; value: string; qualifier: string; use: "live" | "test"; name: string; mailbox?: string }
  | { kind: "set-switcher"; mailbox: string; other: string }
  | { kind: "allow-exchange"; mailbox: string; other: string }
  | { kind: "resume-partner"; id: number; name: string };

export interface HoldDetail {
  mend?: Mend;
  /** For a duplicate: the file that came first. */
  originalFileId?: number;
}

/** `release` says what releasing does. A reason without it cannot be waived: it needs mending or another receiver. */
export const HOLD_REASONS = {
  "unknown-sender": { title: "Unknown sender", release: "It will be delivered as from the mailbox that sent it." },
  "sender-not-allowed": {
    title: "Sent for someone else",
    release: "It will be delivered as from the mailbox that sent it, though its envelope names another.",
  },
  "unknown-receiver": { title: "Unknown receiver" },
  "unknown-mailbox": { title: "No such mailbox" },
  "exchange-forbidden": { title: "Exchange not allowed" },
  suspended: { title: "Partner suspended" },
  "cut-short": { title: "Cut short", release: "The receiver will get it as it is, without its ending." },
  duplicate: {
    title: "Duplicate",
    release:
      "The receiver will get this control reference a second time. Trade counts a repeated order once, so no new one appears.",
  },
  "has-errors": { title: "Has errors", release: "The receiver will get it with its errors." },
  unchecked: { title: "Being checked", release: "The receiver will get it before its errors are known." },
  unacknowledged: { title: "Never acknowledged", release: "It may be incomplete, and its sender may send it again." },
  unrenamed: { title: "Never renamed", release: "It may be incomplete, and it will keep its temporary name." },
  "not-edi": { title: "No envelope to route by" },
  unreadable: { title: "Too large to check" },
} as const satisfies Record<string, { title: string; release?: string }>;

export type HoldCode = keyof typeof HOLD_REASONS;

export function releaseWarning(code: HoldCode): string | undefined {
  const reason = HOLD_REASONS[code];
  return "release" in reason ? reason.release : undefined;
}

export interface HoldReason {
  code: HoldCode;
  /** A sentence or two that a clerk can act on. */
  reason: string;
  /** The same for all holds that one mend would free. */
  cause: string;
  detail: HoldDetail;
}

export function holdFor(
  code: HoldCode,
  about: (string | number)[],
  reason: string,
  detail: HoldDetail = {},
): HoldReason {
  return { code, reason, cause: JSON.stringify([code, ...about]), detail };
}

/** Uploads whose sender never said that they were whole. */
const WITHHOLDINGS = {
  unacknowledged:
    "The connection ended before a command acknowledged this upload, so it may be incomplete. " +
    "Release it if it is whole, and ask the sender to end each session with pwd or quit.",
  unrenamed:
    "It was uploaded under a temporary name and not renamed within a day, so it may be incomplete. " +
    "Release it if it is whole.",
} satisfies Partial<Record<HoldCode, string>>;

export type Withholding = keyof typeof WITHHOLDINGS;

export function isWithholding(code: string | undefined): code is Withholding {
  return code !== undefined && code in WITHHOLDINGS;
}

export function withhold(code: Withholding, fileId: number): HoldReason {
  return holdFor(code, [fileId], WITHHOLDINGS[code]);
}
