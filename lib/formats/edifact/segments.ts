import { C, M, segment, times, type ElementSpec, type Traits } from "../grammar/tables";

/* Lengths are those of directory D.96A. A part is mandatory only if it is so in every directory. */

const code = (id: string, name: string, codes?: Traits["codes"], row = C) => row(id, name, "an..3", { codes });
const qualifier = (id: string, name: string, codes?: Traits["codes"]) => code(id, name, codes, M);
const LIST = [
  code("1131", "Code list"),
  code("3055", "Code list agency", { 9: "GS1", 91: "The seller", 92: "The buyer" }),
];
const texts = (count: number, id: string, name: string, picture = "an..35") =>
  times(count, (n) => C(id, `${name} line ${n}`, picture));
/** A code, the list that it is from, and perhaps its meaning in words. */
const coded = (composite: string, name: string, first: ElementSpec, ...rest: ElementSpec[]) =>
  C(composite, name, [first, ...LIST, ...rest]);
const item = (row = C) =>
  row("C212", "Item number", [
    C("7140", "Item number", "an..35"),
    code("7143", "Item number type", {
      EN: "EAN",
      SRV: "GTIN",
      IB: "ISBN",
      UP: "UPC",
      SA: "Supplier's number",
      VP: "Vendor's part number",
      IN: "Buyer's number",
      BP: "Buyer's part number",
    }),
    ...LIST,
  ]);
const unit = code("6411", "Unit of measure", { PCE: "Piece", EA: "Each", KGM: "Kilogram", LTR: "Litre", MTR: "Metre" });
const currency = code("6345", "Currency");
const money = C("C504", "Currency details", [
  qualifier("6347", "Currency use"),
  currency,
  code("6343", "Currency qualifier"),
  C("6348", "Rate base", "n..4"),
]);
const place = (composite: string, id: string, name: string, text: string) =>
  coded(composite, name, C(id, name, "an..25"), C(text, `${name} in words`, "an..70"));

// prettier-ignore
export const SEGMENTS = {
  BGM: segment("Beginning of message",
    coded("C002", "Document name", code("1001", "Document type", { 220: "Order", 230: "Order change", 231: "Order response", 351: "Despatch advice", 380: "Invoice", 381: "Credit note" }), C("1000", "Document name", "an..35")),
    C("1004", "Document number", "an..35"),
    code("1225", "Message function", { 1: "Cancellation", 4: "Change", 5: "Replacement", 7: "Duplicate", 9: "Original", 27: "Not accepted", 29: "Accepted without change", 31: "Copy" }),
    code("4343", "Response type")),
  DTM: segment("Date or time", M("C507", "Date or time", [
    qualifier("2005", "Date qualifier", { 2: "Delivery requested", 3: "Invoice date", 4: "Order date", 11: "Despatched", 13: "Payment due", 17: "Delivery estimated", 35: "Delivered", 63: "Latest delivery", 64: "Earliest delivery", 131: "Tax point", 132: "Arrival estimated", 137: "Document date", 171: "Date of the reference" }),
    C("2380", "Date or time", "an..35"), code("2379", "Date format", { 101: "YYMMDD", 102: "CCYYMMDD", 203: "CCYYMMDDHHMM", 204: "CCYYMMDDHHMMSS" })])),
  PAI: segment("Payment instructions", M("C534", "Payment instructions", [code("4439", "Payment conditions"), code("4431", "Payment guarantee"), code("4461", "Payment means"), ...LIST, code("4435", "Payment channel")])),
  ALI: segment("Additional information", code("3239", "Country of origin"), code("9213", "Duty regime"), ...times(5, () => code("4183", "Special condition"))),
  FTX: segment("Free text", qualifier("4451", "Text subject", { AAI: "General information", DEL: "Delivery information", PUR: "Purchasing information" }), code("4453", "Text function"),
    coded("C107", "Text reference", code("4441", "Coded text")), C("C108", "Text", texts(5, "4440", "Text", "an..70")), code("3453", "Language")),
  RFF: segment("Reference", M("C506", "Reference", [
    qualifier("1153", "Reference qualifier", { ON: "Order number", VN: "Supplier's order number", LI: "Line reference", DQ: "Delivery note", AAK: "Despatch advice", VA: "VAT number", CT: "Contract", IV: "Invoice" }),
    C("1154", "Reference", "an..35"), C("1156", "Line number", "an..6"), C("4000", "Reference version", "an..35")])),
  NAD: segment("Name and address",
    qualifier("3035", "Party's role", { BY: "Buyer", SU: "Supplier", SE: "Seller", DP: "Delivery party", ST: "Ship to", IV: "Invoicee", BT: "Bill to", CN: "Consignee" }),
    coded("C082", "Party identification", C("3039", "Party's code", "an..35")), C("C058", "Name and address", texts(5, "3124", "Name and address")),
    C("C080", "Party's name", [...texts(5, "3036", "Name"), code("3045", "Name format")]), C("C059", "Street", texts(4, "3042", "Street")),
    C("3164", "City", "an..35"), C("3229", "County or state", "an..9"), C("3251", "Postcode", "an..9"), code("3207", "Country")),
  LOC: segment("Place", qualifier("3227", "Place qualifier"), place("C517", "3225", "Place", "3224"), place("C519", "3223", "First related place", "3222"), place("C553", "3233", "Second related place", "3232"), code("5479", "Relation")),
  CTA: segment("Contact", code("3139", "Contact's function"), C("C056", "Department or employee", [C("3413", "Contact's code", "an..17"), C("3412", "Contact's name", "an..35")])),
  COM: segment("Communication contact", M("C076", "Communication contact", [M("3148", "Number or address", "an..512"), qualifier("3155", "Channel", { TE: "Telephone", FX: "Fax", EM: "Email" })])),
  TAX: segment("Duty or tax", qualifier("5283", "Tax function", { 7: "Tax" }), coded("C241", "Tax type", code("5153", "Tax type"), C("5152", "Tax type in words", "an..35")),
    coded("C533", "Tax account", C("5289", "Tax account", "an..6")), C("5286", "Assessment basis", "an..15"),
    coded("C243", "Tax detail", C("5279", "Rate code", "an..7"), C("5278", "Tax rate", "an..17"), C("5273", "Rate basis", "an..12"), ...LIST),
    code("5305", "Tax category", { S: "Standard rate", Z: "Zero rate", E: "Exempt", A: "Mixed rate" }), C("3446", "Tax number", "an..20")),
  CUX: segment("Currencies", money, money, C("5402", "Exchange rate", "n..12"), code("6341", "Currency market")),
  PAT: segment("Payment terms", qualifier("4279", "Terms type", { 1: "Basic", 3: "Fixed date", 22: "Discount" }),
    coded("C110", "Payment terms", C("4277", "Terms code", "an..17"), ...texts(2, "4276", "Terms")),
    C("C112", "Terms and time", [code("2475", "Counted from"), code("2009", "Time relation"), code("2151", "Type of period"), C("2152", "Number of periods", "n..3")])),
  PCD: segment("Percentage", M("C501", "Percentage", [qualifier("5245", "Percentage qualifier", { 1: "Allowance", 2: "Charge", 12: "Discount" }), C("5482", "Percentage", "n..10"), code("5249", "Percentage basis"), ...LIST])),
  MOA: segment("Monetary amount", M("C516", "Monetary amount", [
    qualifier("5025", "Amount type", { 8: "Allowance or charge", 9: "Amount due", 39: "Invoice total", 52: "Discount", 66: "Item total", 77: "Invoice amount", 79: "Total of lines", 86: "Message total", 124: "Tax", 125: "Taxable amount", 128: "Total", 176: "Total tax", 203: "Line amount" }),
    C("5004", "Amount", "n..18"), currency, code("6343", "Currency qualifier"), code("4405", "Status")])),
  ALC: segment("Allowance or charge", qualifier("5463", "Allowance or charge", { A: "Allowance", C: "Charge" }),
    C("C552", "Allowance or charge information", [C("1230", "Allowance or charge number", "an..35"), code("5189", "Description code")]),
    code("4471", "Settlement"), code("1227", "Calculation sequence"), coded("C214", "Special service", code("7161", "Service code"), ...texts(2, "7160", "Service"))),
  TDT: segment("Transport", qualifier("8051", "Transport stage"), C("8028", "Conveyance reference", "an..17"),
    C("C220", "Mode of transport", [code("8067", "Mode code"), C("8066", "Mode in words", "an..17")]),
    C("C228", "Means of transport", [C("8179", "Means code", "an..8"), C("8178", "Means in words", "an..17")]),
    coded("C040", "Carrier", C("3127", "Carrier's code", "an..17"), C("3128", "Carrier's name", "an..35")), code("8101", "Direction"),
    C("C401", "Excess transport", [code("8457", "Reason"), code("8459", "Responsibility"), C("7130", "Customer's authorisation", "an..17")]),
    coded("C222", "Vehicle", C("8213", "Vehicle's code", "an..9"), C("8212", "Vehicle's name", "an..35"), code("8453", "Nationality")), code("8281", "Ownership")),
  TOD: segment("Terms of delivery", code("4055", "Terms function"), code("4215", "Who pays for transport"), coded("C100", "Terms of delivery", code("4053", "Terms code"), ...texts(2, "4052", "Terms", "an..70"))),
  LIN: segment("Line item", C("1082", "Line number", "an..6"),
    code("1229", "Action", { 1: "Added", 2: "Deleted", 3: "Changed", 5: "Accepted without change", 6: "Accepted with change", 7: "Not accepted" }), item(),
    C("C829", "Sub-line", [code("5495", "Sub-line indicator"), C("1082", "Main line number", "an..6")]), C("1222", "Configuration level", "n..2"), code("7083", "Configuration")),
  PIA: segment("Additional product identification", qualifier("4347", "Identification function", { 1: "Additional", 3: "Substituted by", 5: "Main" }), item(M), ...times(4, () => item())),
  IMD: segment("Item description", code("7077", "Description type", { F: "Free form", C: "Coded" }), code("7081", "Item characteristic"),
    coded("C273", "Item description", C("7009", "Description code", "an..17"), ...texts(2, "7008", "Description"), code("3453", "Language")), code("7383", "Surface or layer")),
  MEA: segment("Measurements", qualifier("6311", "Measurement purpose"),
    C("C502", "Measurement details", [code("6313", "Dimension"), code("6321", "Significance"), code("6155", "Attribute code"), C("6154", "Attribute", "an..70")]),
    C("C174", "Value or range", [unit, C("6314", "Measurement", "an..18"), C("6162", "Minimum", "n..18"), C("6152", "Maximum", "n..18"), C("6432", "Significant digits", "n..2")]), code("7383", "Surface or layer")),
  QTY: segment("Quantity", M("C186", "Quantity", [
    qualifier("6063", "Quantity qualifier", { 1: "Discrete", 12: "Despatched", 21: "Ordered", 47: "Invoiced", 52: "In a pack", 59: "Consumer units in a traded unit", 83: "Back order", 113: "To be delivered" }),
    M("6060", "Quantity", "n..15"), unit])),
  QVR: segment("Quantity variance", C("C279", "Quantity difference", [M("6064", "Difference", "n..15"), code("6063", "Quantity qualifier")]), code("4221", "Discrepancy"),
    coded("C960", "Reason for change", code("4295", "Reason code"), C("4294", "Reason", "an..35"))),
  PRI: segment("Price", C("C509", "Price", [
    qualifier("5125", "Price qualifier", { AAA: "Net", AAB: "Gross", AAE: "For information", INV: "Invoice price", CAL: "Calculation price" }),
    C("5118", "Price", "n..15"), code("5375", "Price type"), code("5387", "Price type qualifier"), C("5284", "Units priced", "n..9"), unit]), code("5213", "Sub-line price change")),
  SCC: segment("Scheduling conditions", qualifier("4017", "Delivery plan status"), code("4493", "Delivery requirements"),
    C("C329", "Pattern", [code("2013", "Frequency"), code("2015", "Despatch pattern"), code("2017", "Despatch timing")])),
  CPS: segment("Consignment packing sequence", M("7164", "Level number", "an..12"), C("7166", "Parent level", "an..12"), code("7075", "Packaging level")),
  PAC: segment("Package", C("7224", "Number of packages", "n..8"),
    C("C531", "Packaging details", [code("7075", "Packaging level"), code("7233", "Packaging information"), code("7073", "Packaging terms")]),
    coded("C202", "Package type", C("7065", "Package type", "an..17"), C("7064", "Package type in words", "an..35")),
    C("C402", "Package identification", [code("7077", "Description type"), ...times(2, () => [C("7064", "Package type", "an..35"), code("7143", "Item number type")])]),
    C("C532", "Returnable package", [code("8395", "Who pays for the return"), code("8393", "Contents")])),
  PCI: segment("Package identification", code("4233", "Marking instructions", { "33E": "Marked with an SSCC" }), C("C210", "Marks and labels", texts(10, "7102", "Marks")),
    code("8275", "Container status"), coded("C827", "Type of marking", code("7511", "Marking type"))),
  GIN: segment("Goods identity number", qualifier("7405", "Identity qualifier", { BJ: "SSCC", AW: "SSCC", BX: "Batch" }),
    ...times(5, (n) => (n === 1 ? M : C)("C208", "Identity range", [M("7402", "Identity number", "an..35"), C("7402", "End of the range", "an..35")]))),
  CNT: segment("Control total", M("C270", "Control total", [qualifier("6069", "Control qualifier", { 1: "Sum of quantities", 2: "Number of lines" }), M("6066", "Control total", "n..18"), unit])),
};
