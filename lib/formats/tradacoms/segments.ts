import { C, M, segment, times } from "../grammar/tables";
import * as e from "./elements";
import { COUNT, DATE, MEASURE, MONEY, PERCENT, PRICE, SEQA, SEQB, SEQC } from "./elements";

/** Those that mean the same in every message, known or not. */
// prettier-ignore
export const COMMON_SEGMENTS = {
  STX: segment("Start of transmission",
    M("STDS", "Syntax rules", [M("identifier", "Syntax identifier", "X(4)"), M("version", "Syntax version", "9(1)F")]),
    M("FROM", "Sender", [C("code", "Sender's code", "X(14)"), C("name", "Sender's name", "X(35)")]),
    M("UNTO", "Recipient", [C("code", "Recipient's code", "X(14)"), C("name", "Recipient's name", "X(35)")]),
    M("TRDT", "Date and time of transmission", [M("date", "Transmission date", DATE), C("time", "Transmission time", "HHMMSS")]),
    M("SNRF", "Sender's reference", "X(14)"),
    C("RCRF", "Recipient's reference or password", "X(14)", { secret: true }),
    C("APRF", "Application reference", "X(14)"),
    C("PRCD", "Priority code", "X(1)")),
  END: segment("End of transmission", M("NMST", "Number of messages", "9(5)")),
  BAT: segment("Batch header", M("BATC", "Batch reference", "X(14)")),
  EOB: segment("End of batch", M("NOLI", "Number of messages in the batch", COUNT)),
  MHD: segment("Message header",
    M("MSRF", "Message reference", "9(12)"),
    M("TYPE", "Type of message", [M("type", "Message type", "X(6)"), M("version", "Message version", "9(1)F")])),
  MTR: segment("Message trailer", M("NOSG", "Number of segments", COUNT)),
  RSG: segment("Reconciliation", M("RSGA", "Sender's reference, as in STX", "X(14)"), M("RSGB", "Recipient's code, as in STX", "X(14)")),
  TYP: segment("Transaction type", M("TCDE", "Transaction code", "9(4)F", { codes: e.TRANSACTIONS, closed: true }), C("TTYP", "Transaction type", "X(12)")),
  SDT: segment("Supplier details",
    M("SIDN", "Supplier's identity", [e.gln("Supplier's"), C("code", "Supplier's code", "X(17)")]),
    C("SNAM", "Supplier's name", "X(40)"), e.address("SADD", "Supplier's"), e.vatNumber("VATN", "Supplier's")),
  CDT: segment("Customer details",
    M("CIDN", "Customer's identity", [e.gln("Customer's"), C("code", "Customer's code", "X(17)")]),
    e.CNAM, e.address("CADD", "Customer's"), e.vatNumber("VATR", "Customer's")),
  FIL: segment("File details",
    M("FLGN", "File generation number", "9(4)"), M("FLVN", "File version number", "9(4)"),
    M("FLDT", "File creation date", DATE), C("FLID", "Reel identification", "X(6)")),
  FDT: segment("File period dates", C("IVED", "Invoice period end date", DATE), C("DVED", "Delivery period end date", DATE)),
  CLO: segment("Customer's location",
    M("CLOC", "Delivery location", [e.gln("Delivery"), C("code", "Customer's own location code", "X(17)"), C("supplierCode", "Supplier's code for the location", "X(17)")]),
    e.CNAM, e.address("CADD", "Delivery")),
  DNA: segment("Data narrative", SEQA, ...e.NARRATIVE),
  DNB: segment("Data narrative, second level", SEQA, SEQB, ...e.NARRATIVE),
  DNC: segment("Data narrative, third level", SEQA, SEQB, SEQC, ...e.NARRATIVE),
};

// prettier-ignore
export const ORDER_SEGMENTS = {
  ORD: segment("Order references", e.ORNO, C("CLAS", "Order classification", "X(1)"),
    C("ORCD", "Order code", "X(1)", { codes: { N: "New order", A: "Amended order" } }), e.SCRF),
  DIN: segment("Delivery instructions", e.EDAT, e.LDAT, e.RATM, e.DINS, C("DINN", "Delivery instruction number", "X(17)")),
  OLD: segment("Order line", SEQA, ...e.product(), e.quantity("OQTY", "Quantity ordered"), e.cost("OUCT", "Unit cost"), e.PIND,
    C("TFIN", "To follow indicator", "X(1)", { codes: { T: "Record dues", N: "Do not record dues" } }), e.TDES, e.SCRF),
  OTR: segment("Order trailer", M("LORD", "Number of lines ordered", COUNT)),
  OFT: segment("Order file totals", M("FTOR", "Number of orders", COUNT)),
};

// prettier-ignore
export const DELIVERY_SEGMENTS = {
  DEL: segment("Delivery reference", e.DELN, e.NODU, e.SCAR, e.DEWT, C("DEVL", "Delivery volume", MEASURE), e.EDAT, e.LDAT, e.RATM, e.DINS,
    e.location("DLOC", "Despatch"), e.location("TLOC", "Transshipment"), e.JORF, C("TPST", "Transport planning status", "X(3)")),
  DNS: segment("Delivery note supplementary data",
    C("DIND", "Delivery indicators", [C("substitution", "Substitution indicator", "X(13)"), C("backOrder", "Back order indicator", "X(17)")]),
    C("SDIN", "Split delivery indicator", "X(1)", { codes: { Y: "Part of a larger order", N: "Not split" } })),
  ORF: segment("Order reference", SEQA, e.ORNO),
  DLD: segment("Delivery line", SEQA, SEQB, ...e.product(), e.quantity("DELQ", "Quantity delivered"), e.TDES, C("SSTC", "Stock status code", "X(1)")),
  DTR: segment("Delivery trailer", M("LDEL", "Number of lines delivered", COUNT)),
  DFT: segment("Delivery file totals", M("FTDE", "Number of deliveries", COUNT)),
};

// prettier-ignore
export const INVOICE_SEGMENTS = {
  IRF: segment("Invoice references", M("INVN", "Invoice number", "X(17)"), M("IVDT", "Invoice date", DATE), M("TXDT", "Tax-point date", DATE)),
  PYT: segment("Settlement terms", SEQA, C("PAYT", "Terms of payment", "X(40)"),
    C("PAYD", "Payment date and terms", [M("date", "Payment date", DATE), M("percent", "Settlement discount percentage", PERCENT)]),
    C("PAYY", "Settlement terms", [M("days", "Days to pay", "9(3)"), C("percent", "Settlement discount percentage", PERCENT), C("code", "Settlement code", "X(3)")])),
  ODD: segment("Order and delivery references", SEQA, e.ORNO, e.DELN, e.NODU, e.DEWT,
    C("PODN", "Proof of delivery", [C("number", "Proof of delivery number", "X(17)"), C("date", "Proof of delivery date", DATE)]),
    e.SCAR, e.location("DLOC", "Despatch"), e.location("TLOC", "Transshipment"), e.JORF, e.SCRF),
  ILD: segment("Invoice line", SEQA, SEQB, ...e.product(C), e.quantity("QTYI", "Quantity invoiced"), e.cost("AUCT", "Unit cost after discount", M),
    M("LEXC", "Line cost", PRICE), e.VATC, e.VATP,
    C("MIXI", "Mixed-rate indicator", "9(1)F", { codes: { 0: "The product as a whole", 1: "Its zero-rated part", 2: "Its standard-rated part" } }),
    C("CRLI", "Credit line indicator", "X(4)"), e.TDES,
    C("MSPR", "Selling-on price", [C("retail", "Recommended retail price", PRICE), C("marked", "Marked price", PRICE), C("split", "Split pack price", PRICE)]),
    C("SRSP", "Statutory retail price", PRICE), C("BUCT", "Unit cost before discount", PRICE),
    C("DSCV", "Discount value", PRICE), C("DSCP", "Discount percentage", PERCENT), C("SUBA", "Subsidy amount", PRICE), e.PIND,
    C("IGPI", "Item group", "X(4)", { codes: { I: "Charge on the line before", G: "Charge on the whole invoice" } }),
    C("CSDI", "Settlement discount identifier", "X(1)"), C("TSUP", "Type of supply", "X(1)"), e.SCRF),
  STL: segment("VAT rate subtotals", SEQA, e.VATC, e.VATP, M("NRIL", "Number of lines", COUNT),
    M("LVLA", "Subtotal of lines", MONEY),
    C("QYDA", "Quantity discount", MONEY), C("VLDA", "Value discount", MONEY), C("SURA", "Surcharge", MONEY), C("SSUB", "Subsidy", MONEY),
    M("EVLA", "Subtotal before settlement discount", MONEY), C("SEDA", "Settlement discount", MONEY),
    M("ASDA", "Subtotal after settlement discount", MONEY), M("VATA", "VAT amount", MONEY),
    C("APSE", "Amount payable before settlement discount", MONEY), M("APSI", "Amount payable", MONEY)),
  TLR: segment("Invoice trailer", M("NSTL", "Number of subtotals", COUNT), M("LVLT", "Total of lines", MONEY),
    C("QYDT", "Total quantity discount", MONEY), C("VLDT", "Total value discount", MONEY), C("SURT", "Total surcharge", MONEY), C("TSUB", "Total subsidy", MONEY),
    M("EVLT", "Total before settlement discount", MONEY), C("SEDT", "Total settlement discount", MONEY),
    M("ASDT", "Total after settlement discount", MONEY), M("TVAT", "Total VAT", MONEY),
    C("TPSE", "Total payable before settlement discount", MONEY), M("TPSI", "Total payable", MONEY)),
  VRS: segment("VAT rate summary", SEQA, e.VATC, e.VATP,
    M("VSDE", "File subtotal before settlement discount", MONEY), M("VSDI", "File subtotal after settlement discount", MONEY),
    M("VVAT", "File VAT subtotal", MONEY),
    C("VPSE", "File subtotal payable before settlement discount", MONEY), M("VPSI", "File subtotal payable", MONEY)),
  TOT: segment("Invoice file totals",
    M("FASE", "File total before settlement discount", MONEY), M("FASI", "File total after settlement discount", MONEY),
    M("FVAT", "File total VAT", MONEY),
    C("FPSE", "File total payable before settlement discount", MONEY), M("FPSI", "File total payable", MONEY),
    M("FTNI", "Number of invoices", COUNT)),
};

const NOTIFIED = C("notified", "Notification date", DATE);

// prettier-ignore
export const PRICE_SEGMENTS = {
  PLR: segment("Price list references",
    M("PLND", "Price list number", [C("supplier", "Supplier's price list", "X(17)"), C("customer", "Customer's price list", "X(17)")]), e.DACH, e.SCRF),
  NOI: segment("Nature of information", SEQA,
    M("TYPC", "Type of change", "X(6)", { codes: { ADD: "New products", AMEND: "Changes", DELETE: "Withdrawn products", REPORT: "Complete list" }, closed: true }), e.DACH),
  PRN: segment("Product references", SEQA, SEQB,
    M("LEVC", "Level references", [M("level", "Level code", "X(1)"), M("authorisation", "Authorisation", "X(1)")]), ...e.product(), e.TDES),
  AVL: segment("Availability", SEQA, SEQB,
    C("AVST", "Availability", [
      M("status", "Availability status", "X(3)", { codes: { NP: "Not yet published", RF: "Refer to another supplier" } }),
      C("date", "Availability date", DATE), C("bookseller", "Bookseller's availability status", "X(3)"), NOTIFIED]),
    C("ISAN", "New supplier", [e.gln("New supplier's"), C("code", "New supplier's code", "X(17)"), C("date", "Effective date", DATE), NOTIFIED]),
    C("RSBN", "Replacement ISBN", "X(10)"),
    C("MRKT", "Market code", "X(3)", { codes: { OPN: "Open market edition", RTL: "Retailer exclusive", OTH: "Other restriction" }, closed: true })),
  BBL: segment("Bibliographic details", SEQA, SEQB, C("TITL", "Title", e.lines(3, "Title")), C("ATHR", "Author", e.lines(2, "Author")),
    C("SERS", "Series", "X(40)"), C("FORM", "Format", "X(5)"), C("PBDT", "Publication date", DATE), C("EDIT", "Edition", "X(10)")),
  MLT: segment("Volume or part", SEQA, SEQB, C("VOLN", "Volume number", "X(40)"), C("STDT", "Start date", DATE), C("VOLT", "Volume title", "X(40)")),
  PBL: segment("Publisher and distributor", SEQA, SEQB, C("PNAM", "Publisher's name", "X(40)"), e.address("PADD", "Publisher's"), C("DIST", "Distributor's name", "X(40)")),
  BDS: segment("Book details", SEQA, SEQB,
    C("DIMS", "Dimensions in millimetres", [M("height", "Height", MEASURE), C("width", "Width", MEASURE), C("thickness", "Thickness", MEASURE)]),
    C("WGHT", "Weight in grams", MEASURE), C("PQTY", "Binder's pack quantity", "9(15)")),
  RPR: segment("Retail price", SEQA, SEQB, SEQC, e.DACH, M("RPRI", "Price", [M("price", "Retail price", PRICE), NOTIFIED]), C("CUIN", "Currency", "X(3)"),
    C("TERM", "Terms of sale", [C("code", "Terms of sale code", "X(3)"), C("group", "Discount group", "X(17)")]), e.PIND,
    C("VATC", "VAT category", "X(1)", { codes: e.VAT_CODES, closed: true }),
    C("RPXV", "Price without VAT", times(2, (n) => [
      C(`description${n}`, `Part ${n} description`, "X(40)"), C(`price${n}`, `Part ${n} price without VAT`, PRICE), C(`rate${n}`, `Part ${n} VAT percentage`, PERCENT)])),
    C("PRIN", "Price note", e.lines(2, "Price note"))),
  PVT: segment("Price file totals", M("NOPR", "Number of products", COUNT)),
};
