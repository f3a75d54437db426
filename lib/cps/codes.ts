import { ERROR_CODES, type ErrorCode } from "@/lib/formats/cps/codes";

export type CodeList = ErrorCode["list"];

export const CODE_LISTS: Record<CodeList, string> = {
  order: "Order rejections",
  "cancel-other": "Cancel Other reasons",
  "cancel-other-answer": "Cancel Other answers",
  file: "File rejections",
};

export const CONFLICT = 29;
export const LEAD_TIME = 42;

/** Why Postroom's access operator rejects an order, besides the two codes that the industry has published. */
export const REJECTIONS = {
  malformed: { code: 8100, label: "A field is missing or faulty" },
  recordType: { code: 8101, label: "Record type not recognised" },
  cpsOperator: { code: 8102, label: "Operator ID differs from the file's" },
  resellerId: { code: 8103, label: "Reseller ID missing or not recognised" },
  orderNumber: { code: 8104, label: "Order number missing or already used" },
  suffix: { code: 8105, label: "Order suffix out of sequence" },
  letterReference: { code: 8106, label: "A Centrex line needs an authorisation letter" },
  cli: { code: 8107, label: "Telephone number not recognised" },
  switchDate: { code: 8108, label: "Switch date missing or faulty" },
  routingPrefix: { code: 8109, label: "Routing prefix missing or faulty" },
  option: { code: 8110, label: "CPS option missing or faulty" },
  notificationNumber: { code: 8111, label: "Notification number not recognised for this line" },
  postcode: { code: 8112, label: "Postcode does not match the line" },
  nothingToRemove: { code: 8113, label: "The operator does not have that option on this line" },
  noSuchOrder: { code: 8114, label: "No order has that number and telephone number" },
  tooLate: { code: 8115, label: "The order has already ended" },
  unchangeable: { code: 8116, label: "A migration cannot be changed" },
  letterMismatch: { code: 8117, label: "The authorisation letter does not match the order" },
} as const;

export const CANCEL_REASONS = {
  customer: { code: 8201, label: "The customer asked for it to be cancelled" },
  neverOrdered: { code: 8202, label: "The customer says that they did not order it" },
  overtaken: { code: 8203, label: "Overtaken by another change to the line" },
} as const;

export const ANSWER_REASONS = {
  unknown: { code: 8301, label: "No such order" },
  switched: { code: 8302, label: "The order had already switched" },
  disputed: { code: 8303, label: "The customer still wants the service" },
} as const;

const localCodes = (list: CodeList, table: Record<string, { code: number; label: string }>): ErrorCode[] =>
  Object.values(table).map((entry) => ({ ...entry, list, local: true }));

export const BUILT_IN_CODES: readonly ErrorCode[] = [
  ...ERROR_CODES,
  ...localCodes("order", REJECTIONS),
  ...localCodes("cancel-other", CANCEL_REASONS),
  ...localCodes("cancel-other-answer", ANSWER_REASONS),
];

export function labelOf(codes: readonly ErrorCode[], list: CodeList, code: number): string | undefined {
  return codes.find((entry) => entry.list === list && entry.code === code)?.label;
}

/** The industry's code that an admin has chosen for each local one, by list. */
export type SentCodes = Partial<Record<CodeList, Record<number, number>>>;

/** Codes as they go into a file. Two local reasons may share one of the industry's codes. */
export function codesAsSent(sent: SentCodes, list: CodeList, given: readonly number[]): number[] {
  return [...new Set(given.map((code) => sent[list]?.[code] ?? code))];
}

/** "Conflicting service (29); Code 77". */
export function codesInWords(codes: readonly ErrorCode[], list: CodeList, given: readonly number[]): string {
  const words = given.map((code) => {
    const label = labelOf(codes, list, code);
    return label ? `${label} (${code})` : `Code ${code}`;
  });
  return words.join("; ");
}
