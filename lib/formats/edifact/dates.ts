import type { Node } from "../grammar/node";
import { readDate } from "../grammar/picture";

const FORMATS = [
  ["102", "CCYYMMDD"],
  ["203", "CCYYMMDDHHMM"],
  ["204", "CCYYMMDDHHMMSS"],
  ["101", "YYMMDD"],
  ["201", "YYMMDDHHMM"],
];

/** The form that a DTM says its value has, if it is one of those for a day. */
export function dateFormat(dtm: Node): string | undefined {
  const code = dtm.raw("C507.2379");
  return FORMATS.find((format) => format[0] === code)?.[1];
}

export function dayIn(value: string, format: string | undefined): string | undefined {
  return readDate(value.slice(0, format?.[0] === "Y" ? 6 : 8));
}

/** The day in a DTM, as YYYY-MM-DD. */
export function dayOf(dtm: Node | undefined): string | undefined {
  return dtm && dayIn(dtm.raw("C507.2380"), dateFormat(dtm));
}
