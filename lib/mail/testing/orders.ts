import { writeInterchange } from "@/lib/formats";

export const IDS = { SHOP: "9520000000011", MILL: "9520000000028", DEPOT: "9520000000035" };

const PRODUCT = "9520000000042";

// prettier-ignore
const BODIES = {
  tradacoms: [
    { type: "ORDHDR", segments: [["TYP", "0430"], ["SDT", IDS.MILL], ["CDT", IDS.SHOP], ["FIL", "1", "1", "260302"]] },
    { type: "ORDERS", segments: [["CLO", IDS.SHOP], ["ORD", "PO-1"], ["OLD", "1", PRODUCT, "", "", "1", "6"], ["OTR", "1"]] },
    { type: "ORDTLR", segments: [["OFT", "1"]] },
  ],
  edifact: [{ type: "ORDERS", segments: [["BGM", "220", "PO-1"], ["DTM", ["137", "20260302", "102"]], ["LIN", "1", "", [PRODUCT, "EN"]], ["QTY", ["21", "6"]], ["UNS", "S"]] }],
  x12: [{ type: "850", segments: [["BEG", "00", "SA", "PO-1", "", "20260302"], ["PO1", "1", "6", "EA", "", "", "EN", PRODUCT]] }],
};

/** One interchange, from SHOP to MILL unless told otherwise. A party is an ID, or `{ id, qualifier, name }`. */
export function order(control, { format = "tradacoms", from = IDS.SHOP, to = IDS.MILL, ...rest } = {}) {
  const party = (given) => (typeof given === "string" ? { id: given } : given);
  const date = new Date("2026-03-02T08:00:00Z");
  const envelope = { format, sender: party(from), receiver: party(to), control: String(control), date };
  return writeInterchange({ ...envelope, messages: BODIES[format], ...rest });
}

/** A TRADACOMS order whose MTR has the wrong count. */
export const miscounted = (control) => order(control).replace("MTR=3", "MTR=9");
