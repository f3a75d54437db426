export const STAGES = {
  new: "New",
  acknowledged: "Acknowledged",
  "part-delivered": "Part delivered",
  delivered: "Delivered",
  invoiced: "Invoiced",
  rejected: "Rejected",
  cancelled: "Cancelled",
} as const;

export type Stage = keyof typeof STAGES;

export const LISTS = {
  new: "New",
  due: "Due",
  late: "Late",
  "part-delivered": "Part delivered",
  "not-invoiced": "Not invoiced",
  mismatched: "Mismatched",
} as const;

export type List = keyof typeof LISTS;

/** An order is due from this many days before its date. */
export const DUE_DAYS = 7;

export const RETURN_STAGES = {
  requested: "Waiting for authorisation",
  authorised: "Waiting for confirmation",
  refused: "Refused",
  confirmed: "Confirmed",
} as const;

export type ReturnStage = keyof typeof RETURN_STAGES;

export const KINDS = {
  order: "Order",
  "order-response": "Acknowledgement",
  delivery: "Delivery",
  invoice: "Invoice",
  "price-list": "Price list",
  request: "Returns request",
  authorisation: "Returns authorisation",
  confirmation: "Returns confirmation",
  unreadable: "Document",
} as const;

export type Kind = keyof typeof KINDS;

export const SYNTAXES = { tradacoms: "TRADACOMS", edifact: "EDIFACT", x12: "X12", uniform: "Uniform" } as const;

export type Syntax = keyof typeof SYNTAXES;

export const ANSWERS = {
  accepted: "Accepted",
  changed: "Changed",
  "back-ordered": "Back-ordered",
  rejected: "Rejected",
} as const;

export function orderTitle({ number, variety }: { number: string; variety?: string | null }): string {
  return `${variety === "return" ? "Returns order" : "Order"} ${number || "with no number"}`;
}

export function keysOf<Key extends string>(table: Record<Key, unknown>): [Key, ...Key[]] {
  return Object.keys(table) as [Key, ...Key[]];
}

/** What an acknowledgement can say of a line. */
export const REPLIES = {
  accepted: "Accepted",
  quantity: "Another quantity",
  price: "Another price",
  later: "Ships on another date",
  discontinued: "Discontinued",
  unavailable: "Not available",
  invalid: "Not a known item",
} as const;

/** What the desk can send about an order. Each has a form and an API route of this name. */
export const LETTERS = {
  acknowledgement: "Acknowledge",
  delivery: "Deliver",
  invoice: "Invoice",
  amendment: "Amend",
  cancellation: "Cancel",
  chaser: "Chase",
} as const;

export type LetterKind = keyof typeof LETTERS;

/** BIC's codes for sundry charges, such as Z13 for postage and packing. */
export const CHARGE_CODE = /^Z\d\d$/;
