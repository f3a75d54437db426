import { IDS } from "@/lib/mail/testing/orders";

export const [MUG, BOWL, JUG] = ["9521601000011", "9521601000028", "9521601000035"];

const parties = {
  buyer: { gln: IDS.SHOP, name: "Shop Ltd" },
  supplier: { gln: IDS.MILL, code: "500321", name: "Mill Ltd" },
  deliverTo: { code: "D001", address: ["1 Quay Road"] },
};

/** Lines are `[gtin, quantity, more]`. */
const linesOf = (lines, shared = {}) =>
  lines.map(([gtin, quantity, more]) => ({ product: { gtin }, quantity: String(quantity), ...shared, ...more }));

export const anOrder = (number, lines, more = {}) => ({
  ...{ kind: "order", purpose: "new", number, date: "2026-03-01", ...parties, lines: linesOf(lines), ...more },
});

export const aDelivery = (number, orderNumber, lines, more = {}) => ({
  ...{ kind: "delivery", number, date: "2026-03-02", ...parties, lines: linesOf(lines, { orderNumber }), ...more },
});

export const anInvoice = (number, orderNumber, lines, more = {}) => ({
  ...{ kind: "invoice", number, date: "2026-03-02", ...parties, ...more },
  lines: linesOf(lines, { orderNumber, deliveryDate: "2026-03-02", unitPrice: "4.2", vatCode: "S", vatRate: "20" }),
});
