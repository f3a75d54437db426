import fc from "fast-check";
import { fromUnits } from "../../grammar/decimal";
import type { EdiFormat } from "../../scan-types";
import type { DocumentToWrite, InvoiceDraft } from "../index";
import { gs1 } from "./fixtures";

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined });
const one = <const T>(...values: T[]) => fc.constantFrom(...values);
const list = <T>(value: fc.Arbitrary<T>, maxLength = 3) => fc.array(value, { minLength: 1, maxLength });
const number = (places: number, max = 999_999) =>
  fc.integer({ min: 1, max }).map((units) => fromUnits(BigInt(units), places));
const digits = (length: number) => fc.string({ unit: one(..."012345678"), minLength: length, maxLength: length });
const day = fc
  .integer({ min: 0, max: 9000 })
  .map((days) => new Date(Date.UTC(2020, 0, 1 + days)).toISOString().slice(0, 10));
const gtin = digits(12).map(gs1);
const count = number(0, 5000);

/** Documents with every field that the format carries, and text full of separators. */
export function documentsIn(format: EdiFormat) {
  const only = <T>(formats: string, value: fc.Arbitrary<T>) =>
    formats.includes(format) ? maybe(value) : fc.constant(undefined);
  const text = (maxLength: number) =>
    fc.string({ unit: one(..."Ab7 +:'?=é"), maxLength: maxLength - 2, size: "max" }).map((inner) => `a${inner}z`);
  const place = {
    gln: gtin,
    code: maybe(text(17)),
    name: maybe(text(40)),
    address: maybe(list(text(35), 4)),
    postcode: maybe(one("BS1 4QA")),
    city: only("edifact x12", text(30)),
  };
  const party = fc.record({ ...place, vatNumber: maybe(one("123456782", "IE6388047V")) });
  const base = {
    number: text(17),
    date: day,
    buyer: party,
    supplier: party,
    deliverTo: fc.record(place),
    currency: one("GBP", "EUR"),
    notes: maybe(list(text(40), 6)),
  };
  const product = fc.record({
    gtin,
    supplierCode: maybe(text(30)),
    buyerCode: maybe(text(30)),
    description: maybe(text(80)),
  });
  const line = { product, quantity: count, unit: one("EA", "CA"), packSize: number(0, 48) };
  const link = { orderNumber: one("A1", "B2"), orderDate: one("2026-01-05"), orderLine: text(10) };
  const packed = fc.record({
    id: digits(17).map(gs1),
    quantity: count,
    innerId: only("tradacoms x12", digits(18)),
    storage: only("tradacoms", one("0001", "0004")),
  });

  const order = fc.record({
    ...base,
    kind: one("order"),
    purpose:
      format === "tradacoms"
        ? one("new", "amendment", "cancellation", "chaser")
        : one("new", "amendment", "cancellation"),
    contract: maybe(text(17)),
    earliest: maybe(day),
    latest: maybe(day),
    instructions: maybe(list(text(40), 4)),
    lines: list(
      fc.record({
        ...line,
        reference: maybe(text(17)),
        unitPrice: maybe(number(4)),
        retailPrice: maybe(number(2)),
        notes: maybe(list(text(40))),
        discountPercent: only("tradacoms edifact", number(3, 99_999)),
        change: only("tradacoms edifact", one("amended", "cancelled")),
        backOrder: only("tradacoms", fc.boolean()),
        texts: only("tradacoms", list(fc.record({ code: one("109", "237"), text: text(40) }), 6)),
      }),
    ),
  });
  const responseLine = fc.record({
    ...line,
    status: one("accepted", "changed", "back-ordered", "rejected"),
    ordered: count,
    orderLine: link.orderLine,
    unitPrice: maybe(number(4)),
    deliveryDate: maybe(day),
  });
  const response = fc.record({
    ...base,
    kind: one("order-response"),
    status: one("accepted", "changed", "rejected"),
    orderNumber: text(17),
    orderDate: day,
    lines: list(responseLine.map((item) => (item.status === "rejected" ? { ...item, quantity: "0" } : item))),
  });
  const deliveryLine = fc.record({
    ...line,
    ...link,
    final: only("tradacoms", fc.boolean()),
    packages: maybe(list(packed)),
  });
  const delivery = fc.record({
    ...base,
    kind: one("delivery"),
    currency: fc.constant(format === "tradacoms" ? "GBP" : undefined),
    notes: only("tradacoms edifact", list(text(40))),
    deliveryDate: maybe(day),
    carrier: maybe(text(35)),
    split: only("tradacoms", fc.boolean()),
    lines: list(
      deliveryLine.map((item) =>
        item.packages
          ? { ...item, quantity: String(item.packages.reduce((sum, { quantity }) => sum + Number(quantity), 0)) }
          : item,
      ),
    ),
  });
  const byUnit = fc.record({ unitPrice: number(4) });
  const pricing =
    format === "x12"
      ? byUnit
      : fc.oneof(byUnit, fc.record({ listPrice: number(2, 9999), discountPercent: number(1, 900) }));
  const rate = one({ vatCode: "S", vatRate: "20" }, { vatCode: "Z", vatRate: "0" }, { vatCode: "L", vatRate: "5" });
  const invoiceLine = fc.record({
    ...line,
    ...link,
    quantity: number(0, 400),
    deliveryNumber: one("DN1"),
    retailPrice: maybe(number(2)),
    charge: only("tradacoms", one("line", "invoice")),
  });
  const invoice: fc.Arbitrary<InvoiceDraft> = fc.record({
    ...base,
    kind: one("invoice"),
    copy: maybe(one(true)),
    taxPoint: format === "x12" ? fc.constant(undefined) : day,
    terms: maybe(fc.record({ dueDate: maybe(day), days: number(0, 90), discountPercent: maybe(number(2, 500)) })),
    lines: list(
      fc
        .tuple(invoiceLine, pricing, rate)
        .map(([item, price, vat]) => ({ ...item, ...price, ...vat, ...(item.charge && { packSize: undefined }) })),
      4,
    ),
  });
  const prices = fc.record({
    kind: one("price-list"),
    number: base.number,
    date: day,
    buyer: party,
    supplier: party,
    currency: base.currency,
    replacement: fc.boolean(),
    lines: list(
      fc.record({
        product,
        packSize: line.packSize,
        change: one("add", "amend", "report"),
        from: day,
        availability: one("NP", "OP"),
        availableOn: maybe(day),
        author: maybe(text(80)),
        publisher: maybe(text(40)),
        prices: fc.array(
          fc.record({ price: number(4), from: maybe(day), currency: maybe(one("USD")), vatCode: maybe(one("Z")) }),
          { maxLength: 2 },
        ),
      }),
    ),
  });
  const kinds: Record<string, fc.Arbitrary<DocumentToWrite>> = {
    order,
    delivery,
    invoice,
    ...(format === "tradacoms" ? { prices } : { response }),
  };
  return { kinds, invoice };
}
