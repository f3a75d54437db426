import type { CpsOption, OrderRecordType } from "./codes";

/** An order as a person asks for it, before it has a number of its own. */
export interface OrderRequest {
  kind: OrderKind;
  cli: string;
  postcode: { outward: string; inward: string } | null;
  option: CpsOption | null;
  routingPrefix: string | null;
  resellerId: string | null;
  /** `YYYY-MM-DD`. */
  switchDate: string | null;
  centrex: boolean;
  letterReference: string | null;
  notificationNumber: string | null;
  /** The order that a change or a cancel is about. */
  orderNumber: string | null;
  ownUse: string | null;
}

export type OrderKind =
  | "setup"
  | "wlr-setup"
  | "remove"
  | "change"
  | "cancel"
  | "renumber"
  | "change-of-address"
  | "bulk-migration"
  | "sad-migration";

export interface OrderKindRules {
  label: string;
  recordType: OrderRecordType;
  /** Its Order Type in the billing file. */
  billedAs: string;
  /** Mandatory besides the telephone number. */
  needs: readonly (keyof OrderRequest)[];
}

const SETUP = ["postcode", "option", "routingPrefix", "resellerId"] as const;

/** Section 7.1.3. A renumber and a change of address share a record type, and differ only in the postcode. */
export const ORDER_KINDS: Readonly<Record<OrderKind, OrderKindRules>> = {
  setup: { label: "Setup", recordType: "A", billedAs: "Setup", needs: SETUP },
  "wlr-setup": { label: "WLR setup", recordType: "L", billedAs: "WLR CPS Setup", needs: SETUP },
  remove: { label: "Remove", recordType: "B", billedAs: "Remove", needs: ["option"] },
  change: { label: "Change", recordType: "G", billedAs: "Change", needs: ["orderNumber", "switchDate"] },
  cancel: { label: "Cancel own", recordType: "E", billedAs: "Cancel", needs: ["orderNumber"] },
  renumber: {
    label: "Renumber",
    recordType: "I",
    billedAs: "Re-number",
    needs: ["option", "routingPrefix", "resellerId", "notificationNumber"],
  },
  "change-of-address": {
    label: "Change of address",
    recordType: "I",
    billedAs: "Re-number",
    needs: [...SETUP, "notificationNumber"],
  },
  "bulk-migration": {
    label: "Bulk migration",
    recordType: "J",
    billedAs: "Bulk Migration",
    needs: ["postcode", "option", "resellerId"],
  },
  "sad-migration": { label: "SAD migration", recordType: "O", billedAs: "SAD Migration", needs: SETUP },
};

const KINDS = Object.values(ORDER_KINDS);

/** Whether every kind of order that is sent as this record type needs the field. */
export function recordTypeNeeds(recordType: OrderRecordType | undefined, field: keyof OrderRequest): boolean {
  const kinds = KINDS.filter((kind) => kind.recordType === recordType);
  return kinds.length > 0 && kinds.every((kind) => kind.needs.includes(field));
}
