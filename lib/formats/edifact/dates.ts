import type { Node } from "../grammar/node";
import { readDate } from "../grammar/picture";
import { lookUp } from "../grammar/tables";

const FORMATS = { 101: "YYMMDD", 102: "CCYYMMDD", 201: "YYMMDDHHMM", 203: "CCYYMMDDHHMM", 204: "CCYYMMDDHHMMSS" };

/** The form that a DTM says its value has, if it is one of those for a day. */
export function dateFormat(dtm: Node): string | undefined {
  return lookUp(FORMATS, dtm.raw("C507.2379"));
}

/** The day in a DTM, as YYYY-MM-DD. */
export function dayOf(dtm: Node | undefined): string | undefined {
  return dtm && readDate(dtm.raw("C507.2380").slice(0, dateFormat(dtm)?.startsWith("YY") ? 6 : 8));
}
