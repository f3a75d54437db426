import type { DeliveryLine, Order, Packed, ResponseLine } from "../documents/model";
import { sourceOf, type Reader } from "../documents/reading";
import type { Node } from "../grammar/node";
import { lookUp } from "../grammar/tables";
import * as map from "./mappings";
import { readInvoice } from "./read-invoice";
import {
  allowance,
  date,
  dated,
  functionOf,
  notes,
  price,
  quantity,
  readBase,
  readLine,
  readLink,
  reference,
} from "./read-parts";

const readOrder = (message: Node): Order => ({
  kind: "order",
  ...readBase(message),
  purpose: functionOf(message) === "4" ? "amendment" : (lookUp(map.PURPOSES, functionOf(message)) ?? "new"),
  partial: functionOf(message) === "4" || undefined,
  contract: reference(message, "CT"),
  earliest: date(message, "64", "2"),
  latest: date(message, "63"),
  instructions: notes(message, "DEL"),
  // A literal that starts with a spread and then adds to it is many times slower.
  lines: message.all("LIN").map((line) =>
    Object.assign(readLine(line), quantity(line, "21", "1"), {
      reference: reference(line, "LI"),
      unitPrice: price(line, "AAA", "CAL"),
      retailPrice: price(line, "AAE"),
      discountPercent: allowance(line)?.first("PCD")?.get("C501.5482"),
      change: lookUp(map.LINE_CHANGES, line.get("1229")),
      notes: notes(line),
    }),
  ),
});

/** BGM numbers the change itself, where a reference names the order. */
const readOrderChange: Reader = (message) => {
  const order = readOrder(message);
  const cancels = order.purpose === "cancellation";
  return {
    ...order,
    number: reference(message, "ON") ?? order.number,
    purpose: cancels ? "cancellation" : "amendment",
    partial: cancels || functionOf(message) === "5" ? undefined : true,
  };
};

function readResponseLine(line: Node, otherwise: ResponseLine["status"]): ResponseLine {
  const action = line.get("1229");
  const [ordered, supplied, later] = [quantity(line, "21"), quantity(line, "113", "12"), quantity(line, "83")];
  const stated =
    action === "2" || action === "10"
      ? "rejected"
      : action === "6"
        ? "changed"
        : (lookUp(map.LINE_RESPONSES, action) ?? otherwise);
  const status = later && !supplied && stated !== "rejected" ? "back-ordered" : stated;
  return {
    ...readLine(line),
    ...(supplied ??
      later ??
      (status === "rejected" ? { quantity: "0" } : (ordered ?? line.first("QTY")?.read(map.QUANTITY)))),
    status,
    ordered: ordered?.quantity,
    orderLine: readLink(line, undefined).orderLine,
    unitPrice: price(line, "AAA", "CAL"),
    deliveryDate: date(line, "17", "69", "67", "2"),
  };
}

const readResponse: Reader = (message) => {
  const order = dated(message, "ON");
  const stated = lookUp(map.RESPONSES, functionOf(message));
  const lines = message
    .all("LIN")
    .map((line) => readResponseLine(line, stated === "rejected" ? "rejected" : "accepted"));
  const status = stated ?? (lines.every((line) => line.status === "accepted") ? "accepted" : "changed");
  return {
    kind: "order-response",
    ...readBase(message),
    status,
    orderNumber: order?.number,
    orderDate: order?.date,
    lines,
  };
};

function readPackage(marks: Node, otherwise: string | undefined): Packed[] {
  const id = marks.first("GIN", "BJ", "AW")?.get("C208");
  return id ? [{ id, quantity: quantity(marks)?.quantity ?? otherwise, source: sourceOf(marks) }] : [];
}

// prettier-ignore
const DESPATCH_LINE = ["PIA", "IMD", "MEA", "QTY", "ALI", "GIN", "GIR", "DLM", "DTM", "NAD", "TDT", "HAN", "FTX", "MOA", "PRI", "RFF", "CTA", "COM", "DGS", "LOC", "SGP", "PCI", "QVR"];
const MARKS = ["RFF", "DTM", "MEA", "QTY", "GIR", "GIN"];

const readDelivery: Reader = (message) => {
  const children = message.children ?? [];
  const start = children.findIndex(({ tag }) => tag === "CPS" || tag === "LIN");
  const header = message.with(start < 0 ? children : children.slice(0, start));
  const order = dated(header, "ON");
  // A CPS level marks its pallet before it lists the lines on it.
  const levels = message.groups("CPS", "PAC", "LIN", ...DESPATCH_LINE);
  const lines = (levels.length > 0 ? levels : [message]).flatMap((level) => {
    const items = level.groups("LIN", "PAC", ...DESPATCH_LINE);
    const before = level.with(
      level.children?.filter(({ segment }) => segment.index < (items[0]?.segment.index ?? 0)) ?? [],
    );
    const pallet = before.groups("PCI", ...MARKS)[0];
    return items.map((line): DeliveryLine => {
      const despatched = quantity(line, "12", "1");
      const own = line.groups("PCI", ...MARKS).flatMap((marks) => readPackage(marks, despatched?.quantity));
      const shared = pallet
        ? readPackage(pallet, undefined).map((packed) => ({ ...packed, quantity: despatched?.quantity }))
        : [];
      return {
        ...readLine(line),
        ...despatched,
        ...readLink(line, order),
        notes: notes(line),
        packages: own.length > 0 ? own : shared,
      };
    });
  });
  const base = readBase(header);
  const carrier = header.first("TDT")?.get("C040.3128");
  return {
    kind: "delivery",
    ...base,
    date: date(header, "11") ?? base.date,
    deliveryDate: date(header, "17", "132", "2"),
    carrier,
    lines,
  };
};

export const EDIFACT_READERS = {
  ORDERS: readOrder,
  ORDCHG: readOrderChange,
  ORDRSP: readResponse,
  DESADV: readDelivery,
  INVOIC: readInvoice,
};
