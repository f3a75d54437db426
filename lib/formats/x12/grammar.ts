import { message, table, type Grammar } from "../grammar/tables";
import { SEGMENTS } from "./segments";
import { SERVICE_SEGMENTS } from "./service-segments";

// prettier-ignore
export const X12: Grammar = {
  format: "x12",
  open: true,
  segments: new Map([...SERVICE_SEGMENTS, ...SEGMENTS]),
  messages: table({
    850: message("Order",           "004010", "BEG (PO1)+ (CTT)?",       ["BEG", "BEG03"]),
    855: message("Order response",  "004010", "BAK (PO1)* (CTT)?",       ["BAK", "BAK03"]),
    856: message("Ship notice",     "004010", "BSN (HL)+ (CTT)?",        ["BSN", "BSN02"]),
    860: message("Order change",    "004010", "BCH (POC)* (CTT)?",       ["BCH", "BCH03"]),
    810: message("Invoice",         "004010", "BIG (IT1)* (TDS) (CTT)?", ["BIG", "BIG02"]),
    997: message("Acknowledgement", "004010", "AK1 (AK2 AK5)* AK9"),
  }),
};
