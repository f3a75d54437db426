import { DAY, HOUR, MINUTE } from "@/lib/platform/time";

/** What a threshold counts, and how much one is in milliseconds. */
export const UNITS = {
  minutes: { size: MINUTE, min: 0, max: 10_080 },
  hours: { size: HOUR, min: 1, max: 720 },
  days: { size: DAY, min: 1, max: 365 },
  tries: { size: 1, min: 1, max: 9 },
} as const;

interface Rule {
  label: string;
  /** The words before its threshold. */
  when: string;
  unit: keyof typeof UNITS;
  threshold: number;
  tone: "bad" | "warn";
  /** The Overview already shows its causes themselves, with their remedies. */
  ownTask?: true;
}

// prettier-ignore
const TABLE = {
  held:            { label: "Held file", when: "Held for", unit: "minutes", threshold: 0, tone: "bad", ownTask: true },
  transfer:        { label: "Failed transfer", when: "Failed for", unit: "minutes", threshold: 0, tone: "bad", ownTask: true },
  pickup:          { label: "Entry not picked up", when: "Waiting for", unit: "hours", threshold: 24, tone: "warn", ownTask: true },
  acknowledgement: { label: "Acknowledgement overdue", when: "Unanswered for", unit: "hours", threshold: 24, tone: "warn" },
  rejection:       { label: "Rejected by its receiver", when: "Sent in the last", unit: "days", threshold: 7, tone: "bad" },
  cps:             { label: "CPS deadline missed", when: "Late by", unit: "minutes", threshold: 0, tone: "warn", ownTask: true },
  gap:             { label: "Gap in a sequence", when: "Missing for", unit: "minutes", threshold: 15, tone: "warn", ownTask: true },
  quiet:           { label: "Partner gone quiet", when: "Silent for", unit: "days", threshold: 3, tone: "warn" },
  lockout:         { label: "Mailbox locked", when: "Locked for", unit: "minutes", threshold: 0, tone: "bad", ownTask: true },
  block:           { label: "Address blocked", when: "Blocked for", unit: "minutes", threshold: 0, tone: "warn", ownTask: true },
  as2Certificate:  { label: "AS2 certificate near expiry", when: "Expires within", unit: "days", threshold: 30, tone: "warn", ownTask: true },
  tlsCertificate:  { label: "FTPS certificate near expiry", when: "Expires within", unit: "days", threshold: 30, tone: "warn" },
  password:        { label: "Password near expiry", when: "Expires within", unit: "days", threshold: 14, tone: "warn" },
  delivery:        { label: "Email or webhook failing", when: "Given up, or after", unit: "tries", threshold: 4, tone: "bad" },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof TABLE;

export const RULES: Record<RuleName, Rule> = TABLE;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];
