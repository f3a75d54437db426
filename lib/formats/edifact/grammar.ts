import { message, table, type Grammar } from "../grammar/tables";
import { SEGMENTS } from "./segments";
import { SERVICE_SEGMENTS } from "./service-segments";

const NUMBER = ["BGM", "1004"] as const;

// prettier-ignore
export const EDIFACT: Grammar = {
  format: "edifact",
  open: true,
  segments: table({ ...SERVICE_SEGMENTS, ...SEGMENTS }),
  messages: table({
    ORDERS: message("Order",           "D:96A", "BGM (LIN)* (UNS)", NUMBER),
    ORDCHG: message("Order change",    "D:96A", "BGM (LIN)* (UNS)", NUMBER),
    ORDRSP: message("Order response",  "D:96A", "BGM (LIN)* (UNS)", NUMBER),
    DESADV: message("Despatch advice", "D:96A", "BGM", NUMBER),
    INVOIC: message("Invoice",         "D:96A", "BGM (LIN)* (UNS)", NUMBER),
    CONTRL: message("Acknowledgement", "D:3",   "UCI"),
  }),
};
