import type { Reading } from "../records";
import { cleanCell } from "../sheets/cell";
import { readDate } from "../sheets/dates";
import { readCell, type CellRemark } from "../sheets/read-cell";
import type { ColumnSpec } from "../sheets/types";
import { ORDER_KINDS, type OrderRequest } from "./order-kinds";
import { readPhoneNumber } from "./phone-number";
import { readPostcode } from "./postcode";
import * as typed from "./typed-values";

export type OrderField = keyof OrderRequest;

/** In the template's order. */
export const ORDER_COLUMNS: Readonly<Record<OrderField, ColumnSpec>> = {
  kind: { title: "Order type", aliases: ["Type", "Kind", "Order kind", "Record type", "Action"] },
  cli: {
    title: "Telephone number",
    aliases: ["CLI", "Phone", "Phone number", "Phone no", "Telephone", "Telephone no", "Tel", "Tel no", "New CLI"],
    required: true,
  },
  postcode: { title: "Postcode", aliases: ["Postal code"] },
  option: { title: "CPS option", aliases: ["Option", "Options", "CPS options", "CPS options selection"] },
  routingPrefix: { title: "Routing prefix", aliases: ["Prefix", "CPS prefix"] },
  resellerId: { title: "Reseller ID", aliases: ["RID", "Reseller"] },
  switchDate: { title: "Switch date", aliases: ["Date", "Date of switch over", "Switch over date", "Required date"] },
  centrex: { title: "Centrex" },
  letterReference: {
    title: "Letter reference",
    aliases: ["Authorisation letter reference", "Authorization letter reference", "Letter ref", "Letter"],
  },
  notificationNumber: { title: "Notification number", aliases: ["Notification no", "Cease notification number"] },
  orderNumber: { title: "Order number", aliases: ["Order no", "CPS order number", "Original order"] },
  ownUse: { title: "Own use", aliases: ["ROOU", "Requesting operators own use"] },
};

export type TypedOrder = Partial<Record<OrderField, string>>;

export interface OrderRequestOptions {
  /** For cells left empty, where the kind of order needs a value. */
  defaults?: Pick<TypedOrder, "kind" | "option" | "routingPrefix" | "resellerId">;
  /** By default a single date is read day first, as it is typed in Britain. */
  readSwitchDate?: (text: string) => Reading<string>;
}

export interface OrderRequestReading {
  /** Present only when no remark is an error. */
  order?: OrderRequest;
  remarks: CellRemark<OrderField>[];
}

/** Checks one order as it was typed into a form or a row, against what its kind needs. */
export function readOrderRequest(values: TypedOrder, options: OrderRequestOptions = {}): OrderRequestReading {
  const { readSwitchDate = (text: string) => readDate(text, { order: "day-first" }) } = options;
  const defaults: TypedOrder = options.defaults ?? {};
  const remarks: CellRemark<OrderField>[] = [];
  const read = <T>(field: OrderField, reader: (text: string) => Reading<T>, neededBy?: string): T | null => {
    const text = cleanCell(values[field] ?? "") || (neededBy ? cleanCell(defaults[field] ?? "") : "");
    const value = readCell(remarks, field, text.normalize("NFKC"), reader);
    if (value === null && neededBy && !remarks.some((remark) => remark.field === field)) {
      remarks.push({ severity: "error", field, message: `This must be filled in for ${neededBy}.` });
    }
    return value;
  };

  const kind = read("kind", typed.readOrderKind, "every order");
  const rules = kind === null ? undefined : ORDER_KINDS[kind];
  const named = `an order of type ${rules?.label}`;
  const asNeeded = <T>(field: OrderField, reader: (text: string) => Reading<T>): T | null =>
    read(field, reader, rules?.needs.includes(field) ? named : undefined);
  const onlyIfNeeded = <T>(field: OrderField, reader: (text: string) => Reading<T>): T | null => {
    if (!rules || rules.needs.includes(field)) return asNeeded(field, reader);
    if (values[field]?.trim()) remarks.push({ severity: "warning", field, message: `This is left out of ${named}.` });
    return null;
  };

  const cli = read("cli", readPhoneNumber, "every order");
  const postcode = asNeeded("postcode", readPostcode);
  const option = asNeeded("option", typed.readCpsOption);
  const routingPrefix = asNeeded("routingPrefix", typed.readRoutingPrefix);
  const resellerId = asNeeded("resellerId", typed.readResellerId);
  // The line rental order sets the date of a WLR setup.
  const switchDate = (kind === "wlr-setup" ? onlyIfNeeded : asNeeded)("switchDate", readSwitchDate);
  const centrex = read("centrex", typed.readYesNo);
  const needsLetter = centrex === true && (kind === "setup" || kind === "wlr-setup");
  const letterReference = read(
    "letterReference",
    typed.readReferenceNumber,
    needsLetter ? "a Centrex setup" : undefined,
  );
  const notificationNumber = onlyIfNeeded("notificationNumber", typed.readReferenceNumber);
  const orderNumber = onlyIfNeeded("orderNumber", typed.readOrderNumber);
  const ownUse = read("ownUse", typed.readOwnUse);

  if (kind === null || cli === null || remarks.some(({ severity }) => severity === "error")) return { remarks };
  const service = { kind, cli, postcode, option, routingPrefix, resellerId, switchDate };
  const references = { letterReference, notificationNumber, orderNumber, ownUse };
  return { order: { ...service, centrex: centrex ?? letterReference !== null, ...references }, remarks };
}
