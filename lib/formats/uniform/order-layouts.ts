import {
  constant,
  decimal,
  delimitedRecord,
  filler,
  maybe,
  numeral,
  oneOf,
  quantity,
  words,
  writtenDate,
  type DelimitedValue,
} from "../records";

export const UNIFORM_RELEASES = { RE: "Normal", SC: "Ship complete", CB: "Cancel back orders" } as const;

const tag = (name: string) => constant(name).named("Segment");
const unused = filler(0).named("Unused");
const date = writtenDate("CCYYMMDD", /^(?<year>\d\d|\d{4})(?<month>\d\d)(?<day>\d\d)$/, (iso) =>
  iso.replaceAll("-", ""),
);
const store = { storeQualifier: maybe(oneOf({ "92": "Assigned by the buyer" })), store: maybe(words(20)) };

/** In the order in which they are written. A key with a star names the segment's qualifier too. */
export const ORDER_SEGMENTS = {
  BEG: delimitedRecord("Order header", {
    tag: tag("BEG"),
    purpose: constant("00"),
    release: oneOf(UNIFORM_RELEASES),
    orderNumber: words(22).named("PO number"),
    extra: maybe(oneOf({ WM: "Waive minimums" })),
    date: date.named("PO date"),
  }),
  "DTM*010": delimitedRecord("Start ship date", { tag: tag("DTM"), qualifier: constant("010"), date }),
  "DTM*001": delimitedRecord("Cancel date", { tag: tag("DTM"), qualifier: constant("001"), date }),
  "N1*BT": delimitedRecord("Account", { tag: tag("N1"), qualifier: constant("BT"), account: words(60), ...store }),
  "N1*ST": delimitedRecord("Ship to", { tag: tag("N1"), qualifier: constant("ST"), name: words(60), ...store }),
  N2: delimitedRecord("Ship-to name", { tag: tag("N2"), additionalName: words(60) }),
  N3: delimitedRecord("Ship-to address", {
    tag: tag("N3"),
    address1: words(55).named("Address 1"),
    address2: maybe(words(55)).named("Address 2"),
  }),
  N4: delimitedRecord("Ship-to city", { tag: tag("N4"), city: words(30), state: words(30), postalCode: words(15) }),
  TD5: delimitedRecord(
    "Shipping method",
    { tag: tag("TD5"), first: unused, second: unused, third: unused, mode: constant("U"), method: words(35) },
    { realign: true },
  ),
  REF: delimitedRecord("Promotion", { tag: tag("REF"), qualifier: constant("PD"), promotionCode: words(30) }),
  PO1: delimitedRecord("Item", {
    tag: tag("PO1"),
    lineNumber: quantity(5),
    quantity: quantity(9),
    unit: constant("EA"),
    unitPrice: maybe(decimal(9, 4)),
    fifth: unused,
    sixth: unused,
    seventh: unused,
    qualifier: constant("UP"),
    upc: numeral(14).named("UPC"),
  }),
  CTT: delimitedRecord("Totals", { tag: tag("CTT"), lineCount: quantity(6), totalQuantity: quantity(10) }),
};

export type OrderSegmentKey = keyof typeof ORDER_SEGMENTS;
export type OrderSegment<Key extends OrderSegmentKey> = DelimitedValue<(typeof ORDER_SEGMENTS)[Key]>;

export type UniformOrderLine = OrderSegment<"PO1">;

export interface UniformShipTo extends OrderSegment<"N3">, OrderSegment<"N4"> {
  name: string;
  additionalName: string | null;
  store: string | null;
}

/** Dates are `YYYY-MM-DD`, and prices are decimal text. */
export interface UniformOrder {
  orderNumber: string;
  release: keyof typeof UNIFORM_RELEASES;
  waiveMinimums: boolean;
  date: string;
  startShipDate: string | null;
  cancelDate: string | null;
  account: string;
  store: string | null;
  /** Such as UPSG. */
  shipMethod: string | null;
  promotionCode: string | null;
  /** Set for a drop shipment. */
  shipTo: UniformShipTo | null;
  lines: UniformOrderLine[];
}
