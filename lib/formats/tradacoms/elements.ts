import { C, M, times, type ElementSpec } from "../grammar/tables";

export const MONEY = "9(10)V9(2)";
export const PRICE = "9(10)V9(4)";
export const PERCENT = "9(3)V9(3)";
export const MEASURE = "9(10)V9(3)";
export const COUNT = "9(10)";
export const DATE = "YYMMDD";

// prettier-ignore
export const TRANSACTIONS = {
  "0400": "Cancelled order", "0430": "New order", "0440": "Amended order", "0445": "Order chaser", "0460": "Final order",
  "0660": "Proposed delivery", "0700": "Invoice", "0709": "Copy invoice, not for VAT",
  "9020": "Complete price and availability file", "9021": "Price and availability changes",
};

// prettier-ignore
export const VAT_CODES = {
  S: "Standard rate", Z: "Zero rate", A: "Mixed rate", E: "Export", X: "Exempt", H: "Higher rate", L: "Lower rate",
  O: "Outside the scope of VAT",
};

// prettier-ignore
const TEXT_CODES = {
  "003": "Dimensions", "004": "Product information", "010": "Contract", "019": "Payment terms", "043": "Order line number",
  "068": "Classification", "073": "Currency", "074": "Retail price", "082": "Customer's reference", "095": "Discount percentage",
  "096": "Chaser number", "107": "Deliver to person", "109": "Department", "120": "Date of the event", "141": "Description",
  "165": "Site code", "170": "Extra charge", "183": "Final delivery", "202": "Best before", "213": "Collection date",
  "224": "Delivery point", "227": "Store code", "230": "Pallet quantity or storage location", "237": "Destination country",
  "274": "Store name", "300": "Pages", "301": "Market restrictions", "302": "Low stock", "308": "Illustrations",
  "312": "Co-publisher", "313": "Days to manufacture", "314": "Binder's pack quantity", "600": "Measure", "602": "Unit price",
  "971": "Item in a pack", "978": "Cancelled invoice", "979": "Supplier's invoice type", "982": "Commodity code",
  "983": "Successor product", "984": "Cancelled credit note",
};

export const gln = (whose: string): ElementSpec => C("gln", `${whose} location number`, "9(13)F", { gs1: true });
export const lines = (count: number, name: string, picture = "X(40)"): ElementSpec[] =>
  times(count, (n) => C(`line${n}`, `${name} line ${n}`, picture));
export const address = (code: string, whose: string): ElementSpec =>
  C(code, `${whose} address`, [...lines(4, `${whose} address`, "X(35)"), C("postcode", `${whose} postcode`, "X(8)")]);
export const vatNumber = (code: string, whose: string): ElementSpec =>
  C(code, `${whose} VAT number`, [
    C("numeric", `${whose} UK VAT number`, "9(9)F"),
    C("text", `${whose} other VAT number`, "X(17)"),
  ]);
export const location = (code: string, name: string): ElementSpec =>
  C(code, `${name} location`, [gln(name), C("code", `${name} location code`, "X(17)")]);

const unit = C("unit", "Measure indicator", "X(6)");
export const quantity = (code: string, name: string): ElementSpec =>
  M(code, name, [C("units", name, "9(15)"), C("measure", "Total measure", MEASURE), unit]);
export const cost = (code: string, name: string, row = C): ElementSpec =>
  row(code, name, [row("price", name, PRICE), unit]);

export const SEQA = M("SEQA", "First level sequence number", COUNT);
export const SEQB = M("SEQB", "Second level sequence number", COUNT);
export const SEQC = M("SEQC", "Third level sequence number", COUNT);
export const CNAM = C("CNAM", "Customer's name", "X(40)");
export const TDES = C("TDES", "Description", lines(2, "Description"));
export const DINS = C("DINS", "Delivery instructions", lines(4, "Delivery instruction"));
export const EDAT = C("EDAT", "Earliest delivery date", DATE);
export const LDAT = C("LDAT", "Latest delivery date", DATE);
export const RATM = C("RATM", "Required arrival time", [
  C("earliest", "Earliest time", "HHMM"),
  C("latest", "Latest time", "HHMM"),
]);
export const DACH = C("DACH", "Date of change", [C("start", "Start date", DATE), C("end", "End date", DATE)]);
export const SCRF = C("SCRF", "Specification and contract", [
  C("specification", "Specification number", "X(17)"),
  C("contract", "Contract number", "X(17)"),
]);
export const PIND = C("PIND", "Special price indicator", "X(4)", {
  codes: { E: "Export price", F: "Free of charge", P: "Promotional price" },
});
export const VATC = M("VATC", "VAT category", "X(1)", { codes: VAT_CODES, closed: true });
export const VATP = M("VATP", "VAT percentage", PERCENT);
export const NODU = C("NODU", "Number of packages", "9(15)");
export const SCAR = C("SCAR", "Carrier's name", "X(40)");
export const JORF = C("JORF", "Journey reference", "X(17)");
export const DEWT = C("DEWT", "Delivery weights", [
  C("tare", "Vehicle tare weight", MEASURE),
  C("goods", "Total goods weight", MEASURE),
]);
export const DELN = M("DELN", "Delivery note", [
  C("number", "Delivery note number", "X(17)"),
  C("date", "Despatch date", DATE),
]);

export const ORNO = M("ORNO", "Order number and date", [
  C("number", "Customer's order number", "X(17)"),
  C("supplierNumber", "Supplier's order number", "X(17)"),
  C("date", "Order date", DATE),
  C("received", "Date the order was received", DATE),
]);

export const product = (unitOfOrdering = M): ElementSpec[] => [
  M("SPRO", "Supplier's product number", [
    C("ean", "EAN-13 of the traded unit", "9(13)F", { gs1: true }),
    C("code", "Supplier's product code", "X(30)"),
    C("dun", "DUN-14 of the traded unit", "9(14)F", { gs1: true }),
  ]),
  C("SACU", "EAN-13 of the consumer unit", "9(13)F", { gs1: true }),
  C("CPRO", "Customer's product number", [
    C("ean", "Own-brand EAN", "9(15)F"),
    C("code", "Customer's item code", "X(30)"),
  ]),
  unitOfOrdering("UNOR", "Unit of ordering", [
    C("units", "Consumer units in a traded unit", "9(15)"),
    C("measure", "Ordering measure", MEASURE),
    unit,
  ]),
];

export const NARRATIVE = [
  C("DNAC", "Narrative code", [
    C("table", "Code table", "9(4)", {
      codes: {
        201: "Order priority",
        203: "Order qualifier",
        206: "BIC message version",
        207: "BIC code list version",
      },
    }),
    C("value", "Code value", "X(3)"),
  ]),
  C(
    "RTEX",
    "Registered text",
    times(4, (n) => [
      C(`code${n}`, `Application code ${n}`, "X(3)", { codes: TEXT_CODES }),
      C(`text${n}`, `Application text ${n}`, "X(40)"),
    ]),
  ),
  C("GNAR", "General narrative", lines(4, "Narrative")),
];
