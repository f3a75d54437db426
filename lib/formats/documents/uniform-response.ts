import { isDecimal, normalise } from "../grammar/decimal";
import { readDate } from "../sheets/dates";
import { UNIFORM_RETURN_CODES, type UniformAck, type UniformAckLine } from "../uniform";
import type { OrderResponse, ResponseLine } from "./model";
import { tidy } from "./reading";

const STATUSES = { A: "accepted", AE: "changed", E: "rejected" } as const;

const numberIn = (text: string | null): string | undefined => {
  const digits = text?.replace(/^\$/, "");
  return digits && isDecimal(digits) ? normalise(digits) : undefined;
};

function readLine({ lineNumber, code, descriptor1, descriptor2 }: UniformAckLine): ResponseLine {
  const line = { orderLine: String(lineNumber), product: {}, texts: [{ code, text: UNIFORM_RETURN_CODES[code] }] };
  if (code === "PRICE") return { ...line, status: "changed", unitPrice: numberIn(descriptor1) };
  if (code !== "SHIPDATE") return { ...line, status: "rejected", quantity: "0" };
  const date = readDate(descriptor1 ?? "", { order: "month-first" });
  return {
    ...line,
    status: "back-ordered",
    quantity: numberIn(descriptor2),
    deliveryDate: date.ok ? date.value : undefined,
  };
}

/** A Uniform acknowledgement in the common model. It lists only the lines that are not simply accepted. */
export function responseFromUniform(ack: UniformAck): OrderResponse {
  return tidy<OrderResponse>({
    kind: "order-response",
    number: ack.salesOrderNumber ?? "",
    date: ack.salesOrderDate ?? undefined,
    orderNumber: ack.orderNumber,
    status: STATUSES[ack.status],
    buyer: {},
    supplier: {},
    notes: [ack.message, ack.shipDate && `Ships on ${ack.shipDate}`].filter((note) => typeof note === "string"),
    lines: ack.lines.map(readLine),
  });
}
