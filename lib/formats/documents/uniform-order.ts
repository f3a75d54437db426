import { normalise } from "../grammar/decimal";
import { UNIFORM_RELEASES, type UniformOrder } from "../uniform";
import type { Order } from "./model";
import { tidy } from "./reading";

/** A Uniform order in the common model. The file does not name its supplier, and its lines have no `source`. */
export function orderFromUniform(order: UniformOrder): Order {
  const { shipTo, shipMethod } = order;
  const instructions = [
    order.release !== "RE" && UNIFORM_RELEASES[order.release],
    order.waiveMinimums && "Waive minimums",
    shipMethod && `Ship by ${shipMethod}`,
  ];
  return tidy<Order>({
    kind: "order",
    purpose: "new",
    number: order.orderNumber,
    date: order.date,
    buyer: { code: order.account },
    supplier: {},
    deliverTo: {
      code: shipTo?.store ?? order.store ?? undefined,
      name: shipTo?.name,
      address: [shipTo?.additionalName, shipTo?.address1, shipTo?.address2].filter((line) => typeof line === "string"),
      city: shipTo?.city,
      region: shipTo?.state,
      postcode: shipTo?.postalCode,
    },
    earliest: order.startShipDate ?? undefined,
    latest: order.cancelDate ?? undefined,
    contract: order.promotionCode ?? undefined,
    instructions: instructions.filter((line) => typeof line === "string"),
    lines: order.lines.map((line) => ({
      number: String(line.lineNumber),
      product: { gtin: line.upc },
      quantity: String(line.quantity),
      unit: "EA",
      unitPrice: line.unitPrice ? normalise(line.unitPrice) : undefined,
      backOrder: order.release === "CB" ? false : undefined,
    })),
  });
}
