import { FieldError, type DelimitedRecord, type Writable } from "../records";
import {
  ORDER_SEGMENTS as SEGMENTS,
  type UniformOrder,
  type UniformOrderLine,
  type UniformShipTo,
} from "./order-layouts";

/** Unused optional fields may be left out. */
export type UniformOrderToWrite = Writable<Omit<UniformOrder, "lines" | "shipTo">> & {
  shipTo?: Writable<UniformShipTo> | null;
  lines: Writable<UniformOrderLine>[];
};

function segment<V>(table: DelimitedRecord<V>, values: Writable<V>): string {
  return `${table.write(values, "*~").join("*").replace(/\*+$/, "")}~\r\n`;
}

/** Works out CTT. Throws a `FieldError` rather than cut or alter a value. */
export function writeUniformOrder(order: UniformOrderToWrite): string {
  const { startShipDate, cancelDate, shipTo, shipMethod, promotionCode, lines } = order;
  if (lines.length === 0) throw new FieldError("lines", "An order needs at least one line.");
  const totalQuantity = lines.reduce((sum, line) => sum + line.quantity, 0);
  return [
    segment(SEGMENTS.BEG, { ...order, extra: order.waiveMinimums ? "WM" : null }),
    startShipDate && segment(SEGMENTS["DTM*010"], { date: startShipDate }),
    cancelDate && segment(SEGMENTS["DTM*001"], { date: cancelDate }),
    segment(SEGMENTS["N1*BT"], { ...order, storeQualifier: "92" }),
    shipTo && segment(SEGMENTS["N1*ST"], { ...shipTo, storeQualifier: "92" }),
    shipTo?.additionalName && segment(SEGMENTS.N2, { additionalName: shipTo.additionalName }),
    shipTo && segment(SEGMENTS.N3, shipTo) + segment(SEGMENTS.N4, shipTo),
    shipMethod && segment(SEGMENTS.TD5, { method: shipMethod }),
    promotionCode && segment(SEGMENTS.REF, { promotionCode }),
    ...lines.map((line) => segment(SEGMENTS.PO1, line)),
    segment(SEGMENTS.CTT, { lineCount: lines.length, totalQuantity }),
  ].join("");
}
