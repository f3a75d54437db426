import { repeat, x12Segments, type Row } from "./rows";

/* Lengths are those of version 004010. An element is mandatory only if it is so in every version. */

const id = (name: string, size = "2/2", codes?: Record<string, string>): Row => [name, `ID ${size}`, { codes }];
const date = (name: string): Row => [name, "DT 8/8"];
const reference = (name = "Reference"): Row => [name, "AN 1/30"];
const time: Row = ["Time", "TM 4/8"];
const text: Row = ["Description", "AN 1/80"];
const line: Row = ["Line number", "AN 1/20"];
const order: Row = ["*Order number", "AN 1/22"];
const release = reference("Release number");
const contract = reference("Contract number");
const unit = (name = "Unit of measure") =>
  id(name, "2/2", { EA: "Each", CA: "Case", UN: "Unit", LB: "Pound", KG: "Kilogram" });
const purpose = id("*Purpose", "2/2", {
  "00": "Original",
  "01": "Cancellation",
  "04": "Change",
  "05": "Replacement",
  "06": "Confirmation",
  "07": "Duplicate",
});
const dateQualifier = (name: string) =>
  id(name, "3/3", {
    "001": "Cancel after",
    "002": "Delivery requested",
    "010": "Ship requested",
    "011": "Shipped",
    "017": "Delivery estimated",
    "063": "Do not deliver after",
    "064": "Do not deliver before",
    "067": "Scheduled delivery",
  });
const products = (count: number) =>
  repeat(
    count,
    id("Product qualifier", "2/2", {
      EN: "EAN-13",
      UP: "UPC",
      UK: "GTIN-14",
      IB: "ISBN",
      VN: "Vendor's number",
      VP: "Vendor's part number",
      BP: "Buyer's part number",
      IN: "Buyer's number",
    }),
    ["Product code", "AN 1/48"],
  );
const priced: Row[] = [
  unit(),
  ["Unit price", "R 1/17"],
  id("Basis of the price", "2/2", { PE: "Each", HP: "For a hundred", TP: "For a thousand" }),
  ...products(10),
];
const party: Row[] = [
  id("Code qualifier", "1/2", { "1": "DUNS", "9": "DUNS with a suffix", "92": "Assigned by the buyer", UL: "GLN" }),
  ["Party's code", "AN 2/80"],
];

// prettier-ignore
export const SEGMENTS = x12Segments({
  BEG: ["Beginning of order", purpose, id("*Order type", "2/2", { SA: "Stand-alone", NE: "New", RE: "Reorder", DS: "Drop ship" }), order, release, date("*Order date"), contract,
    id("Acknowledgement type"), id("Invoice type", "3/3"), id("Contract type"), id("Purchase category"), id("Security level"), id("Transaction type")],
  BAK: ["Beginning of order response", purpose, id("*Acknowledgement type", "2/2", { AC: "With changes", AD: "Without change, in detail", AK: "Without detail", AT: "Accepted", RD: "Rejected, in detail", RJ: "Rejected" }),
    order, date("*Order date"), release, ["Request reference", "AN 1/45"], contract, reference("Seller's reference"), date("Response date"), id("Transaction type")],
  BCH: ["Beginning of order change", purpose, id("*Order type"), order, release, ["Change order number", "AN 1/8"], date("*Order date"), ["Request reference", "AN 1/45"], contract, reference("Seller's reference"),
    date("Response date"), date("Change date"), id("Purchase category"), id("Security level"), id("Acknowledgement type"), id("Transaction type"), id("Purchase category")],
  BSN: ["Beginning of ship notice", purpose, ["*Shipment number", "AN 2/30"], date("*Date"), ["*Time", "TM 4/8"], id("Structure", "4/4"), id("Transaction type"), id("Status reason", "3/3")],
  BIG: ["Beginning of invoice", date("*Invoice date"), ["*Invoice number", "AN 1/22"], date("Order date"), ["Order number", "AN 1/22"], release, ["Change order number", "AN 1/8"],
    id("Transaction type", "2/2", { DI: "Debit invoice", CR: "Credit memo", CN: "Credit invoice" }), id("Purpose"), id("Action", "1/2"), ["Related invoice", "AN 1/22"]],
  CUR: ["Currency", id("*Party's role", "2/3"), id("*Currency", "3/3"), ["Exchange rate", "R 4/10"], id("Second party's role", "2/3"), id("Second currency", "3/3"), id("Currency market", "3/3"), ...repeat(5, dateQualifier("Date qualifier"), date("Date"), time)],
  REF: ["Reference", id("*Reference qualifier", "2/3", { BM: "Bill of lading", CN: "Carrier's reference", DP: "Department", IA: "Vendor number", LI: "Line reference", PK: "Packing list", PO: "Order", VN: "Vendor's order", VX: "VAT number" }), reference(), text],
  N9:  ["Extended reference", id("*Reference qualifier", "2/3"), reference(), ["Description", "AN 1/45"], date("Date"), time, id("Time zone")],
  MSG: ["Message text", ["*Text", "AN 1/264"], id("Printer control"), ["Lines to advance", "N0 1/9"]],
  NTE: ["Note", id("Note type", "3/3"), ["*Text", "AN 1/80"]],
  PER: ["Contact", id("*Contact's function"), ["Name", "AN 1/60"], ...repeat(3, id("Channel"), ["Number or address", "AN 1/80"]), ["Enquiry reference", "AN 1/20"]],
  FOB: ["Terms of delivery", id("*Who pays for transport"), id("Place qualifier", "1/2"), text, id("Terms qualifier"), id("Terms code", "3/3"), id("Place qualifier", "1/2"), text, id("Risk of loss"), text],
  CSH: ["Sales requirements", id("Requirement", "1/2"), id("Action", "1/2"), ["Amount", "N2 1/15"], ["Account number", "AN 1/35"], date("Date"), id("Agency"), id("Special service", "2/10"), id("Substitution", "1/2"), ["Percentage", "R 1/10"], id("Percentage qualifier", "1/2")],
  ITD: ["Terms of sale", id("Terms type"), id("Counted from", "1/2"), ["Discount percentage", "R 1/6"], date("Discount due date"), ["Discount days", "N0 1/3"], date("Due date"), ["Days to pay", "N0 1/3"],
    ["Discount amount", "N2 1/10"], date("Deferred due date"), ["Deferred amount", "N2 1/10"], ["Percentage payable", "R 1/5"], text, ["Day of the month", "N0 1/2"], id("Payment method", "1/2"), ["Late payment percentage", "R 1/10"]],
  DTM: ["Date or time", dateQualifier("*Date qualifier"), date("Date"), time, id("Time zone"), id("Period format", "2/3"), ["Period", "AN 1/35"]],
  N1:  ["Name", id("*Party's role", "2/3", { BY: "Buyer", SU: "Supplier", SE: "Seller", VN: "Vendor", ST: "Ship to", SF: "Ship from", BT: "Bill to", RE: "Remit to" }), ["Name", "AN 1/60"], ...party, id("Relationship"), id("Related role", "2/3")],
  N2:  ["Additional name", ["*Name", "AN 1/60"], ["Name", "AN 1/60"]],
  N3:  ["Address", ["*Address line 1", "AN 1/55"], ["Address line 2", "AN 1/55"]],
  N4:  ["Place", ["City", "AN 2/30"], id("State"), id("Postcode", "3/15"), id("Country", "2/3"), id("Place qualifier", "1/2"), reference("Place")],
  TD1: ["Packages and weight", ["Packaging", "AN 3/5"], ["Number of packages", "N0 1/7"], id("Commodity qualifier", "1/1"), reference("Commodity"), ["Description", "AN 1/50"], id("Weight qualifier", "1/2"), ["Weight", "R 1/10"], unit(), ["Volume", "R 1/8"], unit()],
  TD5: ["Carrier and routing", id("Routing sequence", "1/2"), ...party, id("Transport method", "1/2"), ["Routing or carrier's name", "AN 1/35"], id("Shipment status"), id("Place qualifier", "1/2"), reference("Place"),
    id("Direction"), id("Transit time qualifier"), ["Transit time", "R 1/4"], ...repeat(3, id("Service level")), id("Country", "2/3")],
  PKG: ["Marking and packaging", id("Description type", "1/1"), id("Characteristic", "1/5"), id("Agency"), ["Packaging code", "AN 1/7"], text, id("Unit load option")],
  PO1: ["Order line", line, ["Quantity ordered", "R 1/15"], ...priced],
  POC: ["Changed line", line, id("*Change", "2/2", { AI: "Added", CA: "Changed", DI: "Deleted", PC: "Price changed", PQ: "Price and quantity changed", QD: "Quantity down", QI: "Quantity up", RZ: "Replaced", NC: "Not changed" }),
    ["Quantity ordered", "R 1/15"], ["Quantity left to receive", "R 1/9"], ...priced],
  IT1: ["Invoice line", line, ["Quantity invoiced", "R 1/10"], ...priced],
  CTP: ["Pricing", id("Class of trade"), id("Price type", "3/3", { RTL: "Retail", MSR: "Recommended retail" }), ["Unit price", "R 1/17"], ["Quantity", "R 1/15"], unit(), id("Multiplier type", "3/3"), ["Multiplier", "R 1/10"], ["Amount", "R 1/18"], id("Basis of the price"), ["Condition", "AN 1/10"], ["Quantity for a multiple price", "N0 1/2"]],
  PID: ["Product description", id("*Description type", "1/1", { F: "Free form", S: "Coded" }), id("Characteristic", "2/3"), id("Agency"), ["Description code", "AN 1/12"], text, id("Surface or layer"), ["Source", "AN 1/15"], id("Yes or no", "1/1"), id("Language", "2/3")],
  PO4: ["Item physical details", ["Pack size", "N0 1/6"], ["Size", "R 1/8"], unit(), ["Packaging", "AN 3/5"], id("Weight qualifier", "1/2"), ["Gross weight", "R 1/9"], unit(), ["Gross volume", "R 1/9"], unit(),
    ["Length", "R 1/8"], ["Width", "R 1/8"], ["Height", "R 1/8"], unit(), ["Inner pack", "N0 1/6"], id("Surface or layer"), ...repeat(2, ["Assigned identification", "AN 1/20"]), ["Number", "N0 1/9"]],
  MEA: ["Measurements", id("Measurement reference"), id("Dimension", "1/3"), ["Measurement", "R 1/20"], unit(), ["Minimum", "R 1/20"], ["Maximum", "R 1/20"], id("Significance"), id("Attribute"), id("Surface or layer"), id("Method", "2/4")],
  SAC: ["Allowance or charge", id("*Allowance or charge", "1/1", { A: "Allowance", C: "Charge", N: "Neither" }), id("Service code", "4/4"), id("Agency"), ["Agency's code", "AN 1/10"], ["Amount", "N2 1/15"], id("Percentage qualifier", "1/1"), ["Percentage", "R 1/6"],
    ["Rate", "R 1/9"], unit(), ...repeat(2, ["Quantity", "R 1/15"]), id("Method of handling"), reference(), ["Option number", "AN 1/20"], text, id("Language", "2/3")],
  TXI: ["Tax", id("*Tax type", "2/2", { VA: "VAT", ST: "State sales tax", TX: "All taxes" }), ["Tax amount", "R 1/18"], ["Tax rate", "R 1/10"], id("Jurisdiction qualifier"), ["Jurisdiction", "AN 1/10"], id("Exemption", "1/1"), id("Relationship", "1/1"),
    ["Taxable amount", "R 1/9"], ["Tax number", "AN 1/20"], ["Assigned identification", "AN 1/20"]],
  ACK: ["Line response", id("*Line status", "2/2", { IA: "Accepted", IB: "On back order", IC: "Accepted with changes", IP: "Accepted at another price", IQ: "Accepted in another quantity", IR: "Rejected" }),
    ["Quantity", "R 1/15"], unit(), dateQualifier("Date qualifier"), date("Date"), ["Request reference", "AN 1/45"], ...products(10), id("Agency"), ["Source", "AN 1/15"], reference("Industry code")],
  SCH: ["Line schedule", ["*Quantity", "R 1/15"], unit("*Unit of measure"), id("Party's role", "2/3"), ["Name", "AN 1/60"], ...repeat(2, dateQualifier("Date qualifier"), date("Date"), time), ["Request reference", "AN 1/45"], ["Assigned identification", "AN 1/20"]],
  HL:  ["Hierarchical level", ["*Level number", "AN 1/12"], ["Parent level", "AN 1/12"], id("*Level", "1/2", { S: "Shipment", O: "Order", T: "Pallet", P: "Pack", I: "Item" }), id("Has children", "1/1")],
  PRF: ["Order reference", order, release, ["Change order number", "AN 1/8"], date("Order date"), ["Assigned identification", "AN 1/20"], contract, id("Order type")],
  LIN: ["Item identification", line, ...products(15)],
  SN1: ["Item shipped", line, ["*Quantity shipped", "R 1/10"], unit("*Unit of measure"), ["Quantity shipped to date", "R 1/15"], ["Quantity ordered", "R 1/15"], unit(), id("Returnable container", "1/2"), id("Line status")],
  MAN: ["Marks and numbers", id("*Marks qualifier", "1/2", { GM: "SSCC with its application identifier", AA: "SSCC" }), ["*Marks", "AN 1/48"], ["End of the range", "AN 1/48"], id("Marks qualifier", "1/2"), ...repeat(2, ["Marks", "AN 1/48"])],
  TDS: ["Invoice total", ["*Invoice total", "N2 1/15"], ["Amount open to discount", "N2 1/15"], ["Amount due with discount", "N2 1/15"], ["Discount amount", "N2 1/15"]],
  CAD: ["Carrier", id("Transport method", "1/2"), ["Equipment initial", "AN 1/4"], ["Equipment number", "AN 1/10"], id("Carrier's code", "2/4"), ["Routing", "AN 1/35"], id("Shipment status"), id("Reference qualifier", "2/3"), reference(), id("Service level")],
  ISS: ["Shipment summary", ["Units shipped", "R 1/10"], unit(), ["Weight", "R 1/10"], unit(), ["Volume", "R 1/8"], unit(), ["Quantity", "R 1/15"], ["Weight", "R 1/10"]],
  AMT: ["Monetary amount", id("*Amount type", "1/3"), ["*Amount", "R 1/18"], id("Credit or debit", "1/1")],
  CTT: ["Transaction totals", ["*Number of lines", "N0 1/6"], ["Hash total of quantities", "R 1/10"], ["Weight", "R 1/10"], unit(), ["Volume", "R 1/8"], unit(), text],
});
