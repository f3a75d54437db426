export const FILE_TYPES = {
  R: "Orders",
  H: "Handshake",
  F: "File rejection",
  S: "Order statuses",
  N: "Notifications",
  A: "Cancel Other answers",
  B: "Bulk transfer",
} as const;
/** CPSB has a name and can be handshaken, but was never given a layout. */
export type NamedFileType = keyof typeof FILE_TYPES;
export type CpsFileType = Exclude<NamedFileType, "B">;

/** A handshake is never itself handshaken. */
export const HANDSHAKEN_TYPES = { R: true, F: true, S: true, N: true, A: true, B: true } as const;
export type HandshakenType = keyof typeof HANDSHAKEN_TYPES;

export const FILE_STATUSES = {
  A: "Still being transferred",
  U: "Ready to process",
  X: "Rejected: may be sent again under the same number",
  R: "Rejected: must be sent again under a new number",
} as const;
export type FileStatus = keyof typeof FILE_STATUSES;

export const ORDER_RECORD_TYPES = {
  A: "Setup",
  B: "Remove",
  E: "Cancel own",
  G: "Change of date",
  I: "Renumber, or change of address with a new number",
  J: "Bulk migration",
  L: "WLR setup",
  O: "SAD migration",
} as const;
export type OrderRecordType = keyof typeof ORDER_RECORD_TYPES;

export const STATUS_RECORD_TYPES = { H: "Status update", F: "Cancel Other" } as const;
export type StatusRecordType = keyof typeof STATUS_RECORD_TYPES;

export const NOTIFICATION_RECORD_TYPES = {
  D: "Cease",
  M: "Retain",
  N: "Change of address, same number",
  P: "Cease for a bulk migration",
  T: "Change of address, new number",
} as const;
export type NotificationRecordType = keyof typeof NOTIFICATION_RECORD_TYPES;

/** Every record type of section 6.8. No two files use the same letter. */
export const RECORD_TYPES = {
  ...ORDER_RECORD_TYPES,
  ...STATUS_RECORD_TYPES,
  ...NOTIFICATION_RECORD_TYPES,
  C: "Answer to a Cancel Other",
  K: "Dummy order (withdrawn)",
} as const;

export const STATUS_STAGES = {
  "0": "Cancelled",
  "1": "Rejected",
  "2": "Accepted",
  "3": "Confirmed",
  "4": "Switched",
  "5": "Timed out",
} as const;
export type StatusStage = `${0 | 1 | 2 | 3 | 4 | 5}`;

export const CHARGING_STAGES = {
  B: "Pre",
  C: "Post",
  K: "Letter match or mismatch",
  R: "Records only",
  J: "Bulk or SAD migration",
} as const;
export type ChargingStage = keyof typeof CHARGING_STAGES;

export const NOTIFICATION_TYPES = { P: "Pending", A: "Actual", I: "Ignore pending", S: "Suspend" } as const;
export type NotificationType = keyof typeof NOTIFICATION_TYPES;

export const CPS_OPTIONS = {
  A: "International calls",
  B: "National calls",
  C: "International and national calls",
  D: "All calls",
} as const;
export type CpsOption = keyof typeof CPS_OPTIONS;

/** Appendix H: only a change of address that keeps its number can be suspended. */
export function isPossibleNotification(recordType: NotificationRecordType, type: NotificationType): boolean {
  return type !== "S" || recordType === "N";
}

/** Appendix H: whether a notification number, if there is one, invites a renumber or change-of-address order. */
export function carriesNotificationNumber(recordType?: NotificationRecordType, type?: NotificationType): boolean {
  return (recordType === "D" || recordType === "T") && (type === "P" || type === "A");
}

export interface ErrorCode {
  code: number;
  /** The industry keeps a list for each use. */
  list: "order" | "cancel-other" | "cancel-other-answer" | "file";
  label: string;
  /** Postroom's own, because the industry's list is not public. */
  local: boolean;
}

/** Why a whole file can be rejected, in the order of checking. These codes are local. */
export const FILE_FAULTS = {
  "cps.operator": { code: 8001, label: "Operator ID not recognised" },
  "cps.duplicate": { code: 8002, label: "File number already used" },
  "cps.version": { code: 8003, label: "Wrong record version" },
  "cps.name-operator": { code: 8004, label: "Operator ID differs from the file name" },
  "cps.name-number": { code: 8005, label: "File number differs from the file name" },
  "cps.record-count": { code: 8006, label: "Wrong number of records" },
  "cps.receiver": { code: 8007, label: "Addressed to another operator" },
  "cps.name-type": { code: 8008, label: "File type differs from the file name" },
  "cps.character": { code: 8009, label: "Character not allowed" },
  "record.length": { code: 8010, label: "Record of the wrong length" },
  "cps.ascii-mode": { code: 8011, label: "Line endings changed, probably by an ASCII-mode transfer" },
  "cps.end-of-record": { code: 8012, label: "End of record marker missing" },
} as const;
export type FileFault = keyof typeof FILE_FAULTS;

/** What a new installation's code lists start with. */
export const ERROR_CODES: readonly ErrorCode[] = [
  { code: 29, list: "order", label: "Conflicting service", local: false },
  { code: 42, list: "order", label: "Too little lead time", local: false },
  { code: 9120, list: "cancel-other", label: "Cancel Other reason 9120", local: false },
  ...Object.values(FILE_FAULTS).map((fault) => ({ ...fault, list: "file" as const, local: true })),
];
