import type { Profile, Rule } from "./schema";

type Where = Partial<Pick<Rule, "severity" | "message" | "when" | "note">>;

/** `OLD SPRO.ean` is a segment and one of its elements. */
function place(text: string): { segment: string; element: string } {
  const [segment = "", element = ""] = text.split(" ");
  return { segment, element };
}

const required = (at: string, where?: Where): Rule => ({ kind: "required", severity: "error", ...place(at), ...where });
const wanted = (at: string, where?: Where): Rule => required(at, { severity: "warning", ...where });
const present = (message: string, segment: string, where?: Where): Rule => ({
  kind: "required",
  severity: "error",
  message,
  segment,
  ...where,
});
const unused = (segment: string, elements: string, where?: Where): Rule[] =>
  elements.split(" ").map((element) => ({ kind: "unused", severity: "warning", segment, element, ...where }));
const codes = (at: string, values: string[], where?: Where): Rule => ({
  kind: "codes",
  severity: "error",
  ...place(at),
  values,
  ...where,
});
const shape = (at: string, masks: string[], where?: Where): Rule => ({
  kind: "shape",
  severity: "error",
  ...place(at),
  masks,
  ...where,
});
const picture = (at: string, text: string, note: string): Rule => ({
  kind: "picture",
  severity: "error",
  ...place(at),
  picture: text,
  note,
});

const within = (message: string, rules: Rule[]): Rule[] => rules.map((rule) => ({ ...rule, message }));

const warning = { severity: "warning" } as const;
const UP_TO_SEVEN_DIGITS = Array.from({ length: 7 }, (_, i) => "9".repeat(i + 1));
const B_AND_Q = ["5013546018962", "5013546189233"];
const PRODUCT_LINE = { when: { element: "IGPI", values: ["-"] } };
const PALLET = { when: { element: "RTEX.code1", values: ["043"] } };

// prettier-ignore
const BIC: Profile = {
  id: "bic", name: "BIC book trade", format: "tradacoms",
  recognise: [[{ segment: "DNA", element: "DNAC", values: ["206", "207"] }], [{ segment: "MHD", element: "TYPE", values: ["PVUHDR"] }]],
  conventions: {
    syntax: "ANAA", reconciliation: true, lineReference: { code: "082", pair: 1 },
    narratives: { ORDHDR: [["206", "T02"]], INVFIL: [["206", "T02"]], PVUHDR: [["206", "T01"]] },
  },
  rules: [
    codes("TYP TCDE", ["0430", "0400", "0445"], { message: "ORDHDR" }),
    codes("TYP TCDE", ["0700", "0709"], { message: "INVFIL" }),
    codes("TYP TCDE", ["9020", "9021"], { message: "PVUHDR" }),
    wanted("SDT VATN", { message: "INVFIL", note: "A VAT invoice needs it, even if every line is zero-rated." }),
    wanted("ORD ORNO.number"),
    ...unused("DIN", "RATM DINS DINN"),
    required("OLD OQTY.units"),
    codes("OLD UNOR.units", ["1"], warning),
    codes("OLD TFIN", ["T", "N"]),
    codes("OLD PIND", ["F", "P"], warning),
    ...unused("OLD", "SPRO.dun SACU CPRO OQTY.measure"),
    ...unused("DNB", "GNAR"),
    ...unused("PYT", "PAYT"),
    required("ILD QTYI.units"),
    ...unused("ILD", "CRLI", { severity: "error", note: "Credits go in a credit note." }),
    ...unused("ILD", "SPRO.dun SACU CPRO SRSP SUBA CSDI"),
    wanted("ILD BUCT", PRODUCT_LINE),
    wanted("ILD DSCP", PRODUCT_LINE),
    codes("ILD IGPI", ["I", "G"]),
    required("ILD SPRO.code", { when: { element: "IGPI", values: ["I", "G"] }, note: "It holds the code of a sundry charge." }),
    codes("STL VATC", ["S", "Z", "O"], warning),
    ...unused("STL", "SURA SSUB", { note: "A sundry charge goes on a line of its own." }),
    required("NOI DACH.start", { when: { element: "TYPC", values: ["ADD", "AMEND"] } }),
    ...unused("AVL", "RSBN"),
  ],
};

// prettier-ignore
const BQ_STORE_ORDERS: Profile = {
  id: "bq-store-orders", name: "B&Q store orders", format: "tradacoms",
  recognise: [[{ segment: "STX", element: "FROM", values: B_AND_Q }, { segment: "MHD", element: "TYPE", values: ["ORDHDR"] }]],
  conventions: { priority: "B", orderCode: true, currency: true, lineReference: { code: "043", pair: 4 } },
  rules: [
    codes("STX APRF", ["ORDHDR", "ORDTES"], warning),
    codes("TYP TCDE", ["0430", "0440"]),
    shape("SDT SIDN.code", UP_TO_SEVEN_DIGITS),
    required("CDT CIDN.gln"),
    required("CDT CNAM"),
    required("CLO CLOC.code"),
    required("CLO CADD"),
    required("ORD ORNO.number"),
    required("ORD ORNO.date"),
    required("ORD ORCD"),
    codes("ORD ORCD", ["N", "A"]),
    codes("DNA GNAR.line1", ["REPLEN", "ALLOCATION", "PROMO", "MANUAL", "RETURN"].map((type) => `STORE ${type} ORDER`), { ...warning, message: "ORDERS" }),
    codes("DNA GNAR.line2", ["BQ10", "BQ20", "BQ30", "BQ40"], { ...warning, message: "ORDERS" }),
    required("OLD OQTY.units"),
    codes("DNB GNAR.line1", ["AMD", "CAN"], warning),
  ],
};

// prettier-ignore
const BQ_ASN: Profile = {
  id: "bq-asn", name: "B&Q ASN", format: "tradacoms",
  recognise: [[{ segment: "STX", element: "UNTO", values: B_AND_Q }, { segment: "MHD", element: "TYPE", values: ["DELHDR"] }]],
  conventions: { priority: "B", receiverName: "HU ASN" },
  // A mailbox has one profile for all that it receives, so these keep to the messages of a delivery file.
  rules: [codes("STX APRF", ["DELHDR", "DELTES", "INVFIL", "INVTES"], warning), ...within("DELHDR", [
    codes("TYP TCDE", ["0660"]),
    required("SDT SIDN.code"),
    shape("SDT SIDN.code", UP_TO_SEVEN_DIGITS),
    required("SDT SNAM"),
  ]), ...within("DELIVR", [
    required("CLO CLOC.code"),
    required("DEL DELN.number"),
    { kind: "asn-reference", severity: "error", ...place("DEL DELN.number") },
    required("DEL EDAT"),
    { kind: "window", severity: "error", ...place("DEL EDAT"), days: 30 },
    ...unused("DEL", "NODU SCAR DEWT DEVL LDAT RATM DINS DLOC TLOC JORF TPST"),
    codes("DNA RTEX#224", ["D"], warning),
    required("ORF ORNO.number"),
    shape("ORF ORNO.number", ["999999999"], warning),
    required("ORF ORNO.date"),
    required("DLD SPRO.ean"),
    required("DLD UNOR.units"),
    required("DLD DELQ.units"),
    ...unused("DLD", "SPRO.code SPRO.dun SACU CPRO SSTC"),
    { kind: "pallet-quantities", severity: "error", segment: "DLD" },
    required("DNC RTEX#183", { when: { element: "SEQC", values: ["1"] }, note: "A line's first DNC says whether this is its final delivery." }),
    codes("DNC RTEX#183", ["Y", "N"]),
    required("DNC RTEX.text1", { ...PALLET, note: "It is the line's number in the order." }),
    required("DNC RTEX.text3", { ...PALLET, note: "It is the storage location." }),
    codes("DNC RTEX.text3", ["0001", "0002", "0003", "0004"], { ...PALLET, note: "They stand for put away, cross dock, pick by line and break bulk." }),
    required("DNC RTEX#165", PALLET),
    required("DNC GNAR.line1", { ...PALLET, note: "It identifies the pallet." }),
    { kind: "sscc", ...warning, ...place("DNC GNAR.line1"), ...PALLET },
    { kind: "sscc", ...warning, ...place("DNC GNAR.line2"), ...PALLET },
  ])],
};

// prettier-ignore
const CSCS: Profile = {
  id: "cscs", name: "CSCS orders", format: "tradacoms",
  // Its guide gives no identity, so only the name can suggest it.
  recognise: [[{ segment: "STX", element: "FROM.name", values: ["CSCS"] }], [{ segment: "CDT", element: "CNAM", values: ["CSCS"] }]],
  conventions: { syntax: "ANAA", reconciliation: true },
  rules: [
    codes("TYP TCDE", ["0430"]),
    ...["SDT SIDN.gln", "SDT SIDN.code", "CDT CIDN.gln", "CLO CLOC.gln", "ORD ORNO.number", "ORD ORNO.date", "DIN EDAT", "OLD SPRO.ean",
      "OLD UNOR.units", "OLD OQTY.units", "OLD TDES"].map((at) => wanted(at)),
  ],
};

// prettier-ignore
const MS: Profile = {
  id: "ms", name: "M&S orders", format: "tradacoms",
  recognise: [
    [{ segment: "STX", element: "APRF", values: ["ORDFIN", "ORDDEP", "ORDCOS"] }],
    [{ segment: "STX", element: "FROM", values: ["5012068025502"] }, { segment: "MHD", element: "TYPE", values: ["ORDHDR"] }],
  ],
  conventions: {
    versions: { ORDHDR: "6", ORDERS: "8", ORDTLR: "4" }, lineReference: { code: "043", pair: 1 },
    applications: { "0460": "ORDFIN", "0440": "ORDDEP", "0430": "ORDCOS", "0400": "ORDFIN" },
  },
  rules: [
    codes("STX APRF", ["ORDFIN", "ORDDEP", "ORDCOS", "ORDTES"], warning),
    codes("TYP TCDE", ["0460", "0440", "0430", "0400"]),
    required("SDT SIDN.code"),
    required("CLO CLOC.code"),
    wanted("ORD ORNO.number"),
    wanted("ORD ORNO.date"),
    present("ORDERS", "DIN"),
    required("DIN LDAT"),
    codes("DIN DINS", ["MORNING", "AFTERNOON"], warning),
    present("ORDERS", "DNA", { ...warning, note: "It gives the destination country." }),
    picture("OLD SPRO.ean", "X(16)", "It is a filler of nines, and the product is in CPRO."),
    picture("OLD CPRO.ean", "X(15)", "It can hold the M&S product code."),
    picture("OLD OUCT.price", "9(10).9(4)", "The cost of a tray has a decimal point."),
    required("OLD OQTY.units"),
    wanted("OLD CPRO.code"),
    { kind: "severity", ...warning, ...place("DNB SEQB"), code: "segment.sequence", note: "Depot splits number DNB through the whole order." },
  ],
};

export const PROFILES: readonly Profile[] = [BQ_STORE_ORDERS, BQ_ASN, MS, CSCS, BIC];

export function findProfile(id: string, profiles = PROFILES): Profile | undefined {
  return profiles.find((profile) => profile.id === id.toLowerCase());
}
