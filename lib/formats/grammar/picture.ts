import { isoDate } from "../records/calendar";
import { fromUnits, isDecimal, normalise, round, toUnits } from "./decimal";

/** What a value may look like. */
export interface Picture {
  /** As its standard prints it. */
  text: string;
  /** `digits` is a code whose zeros matter, `implied` a number with no point, and `decimal` one with a point. */
  kind: "text" | "digits" | "implied" | "decimal" | "date" | "time";
  min: number;
  max: number;
  places: number;
  signed: boolean;
}

type Shape = Pick<Picture, "kind" | "max"> & Partial<Picture>;

/** TRADACOMS's notations (F is for a fixed length), then EDIFACT's, then X12's. */
const NOTATIONS: [RegExp, (a: number, b: number, c: number) => Shape][] = [
  [/^X\((\d{1,3})\)$/, (max) => ({ kind: "text", max })],
  [/^9\((\d\d?)\)F$/, (max) => ({ kind: "digits", min: max, max })],
  [/^9\((\d\d?)\)$/, (max) => ({ kind: "implied", max })],
  [/^9\((\d\d?)\)V9\((\d)\)$/, (whole, places) => ({ kind: "implied", max: whole + places, places })],
  [/^9\((\d\d?)\)\.9\((\d)\)$/, (whole, places) => ({ kind: "decimal", max: whole + places })],
  [/^YYMMDD$/, () => ({ kind: "date", min: 6, max: 6 })],
  [/^HHMM$/, () => ({ kind: "time", min: 4, max: 4 })],
  [/^HHMMSS$/, () => ({ kind: "time", min: 6, max: 6 })],
  [/^an?(?:\.\.)?(\d{1,3})$/, (max) => ({ kind: "text", max })],
  [/^n(?:\.\.)?(\d\d?)$/, (max) => ({ kind: "decimal", max, signed: true })],
  [/^(?:AN|ID) (\d\d?)\/(\d{1,3})$/, (min, max) => ({ kind: "text", min, max })],
  [/^R (\d)\/(\d\d?)$/, (min, max) => ({ kind: "decimal", min, max, signed: true })],
  [/^N(\d) (\d)\/(\d\d?)$/, (places, min, max) => ({ kind: "implied", min, max, places, signed: true })],
  [/^DT 8\/8$/, () => ({ kind: "date", min: 6, max: 8 })],
  [/^TM 4\/8$/, () => ({ kind: "time", min: 4, max: 8 })],
];

export function parsePicture(text: string): Picture | undefined {
  for (const [pattern, shape] of NOTATIONS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const {
      kind,
      max,
      min = 1,
      places = 0,
      signed = false,
    } = shape(Number(match[1]), Number(match[2]), Number(match[3]));
    return { text, kind, min, max, places, signed };
  }
  return undefined;
}

/** No standard has a longer number, and arithmetic on one would take time without bound. */
export const LONGEST_NUMBER = 40;

/** From YYMMDD or CCYYMMDD. Two-digit years run from 1970 to 2069. */
export function readDate(text: string): string | undefined {
  if (!/^([1-9]\d)?\d{6}$/.test(text)) return undefined;
  const year = (text.length === 8 ? "" : text < "70" ? "20" : "19") + text.slice(0, -4);
  const [month, day] = [text.slice(-4, -2), text.slice(-2)];
  // Every month has these days, so the calendar need not be asked.
  if (month >= "01" && month <= "12" && day >= "01" && day <= "28") return `${year}-${month}-${day}`;
  return isoDate(Number(year), Number(month), Number(day));
}

/** Whether a trimmed value is of its picture's kind, whatever its length. Quicker than decoding it. */
export function isReadable(value: string, { kind, signed }: Picture): boolean {
  switch (kind) {
    case "text":
      return true;
    case "digits":
      return /^\d+$/.test(value);
    case "implied":
      return value.length <= LONGEST_NUMBER && (signed ? /^-?\d+$/ : /^\d+$/).test(value);
    case "decimal":
      return value.length <= LONGEST_NUMBER && /^-?(\d+([.,]\d*)?|[.,]\d+)$/.test(value);
    case "date":
      return readDate(value) !== undefined;
    case "time":
      return /^(([01]\d|2[0-3])[0-5]\d([0-5]\d\d{0,2})?|2400)$/.test(value);
  }
}

/** A number as a decimal, a date as YYYY-MM-DD and a time as HH:MM or HH:MM:SS. A faulty code is kept as it is. */
export function decode(value: string, picture: Picture): string | undefined {
  if (value === "") return undefined;
  if (picture.kind === "text" || picture.kind === "digits") return value;
  if (picture.kind === "date") return readDate(value);
  if (picture.kind !== "time" && picture.places === 0 && /^[1-9]\d{0,15}$/.test(value)) return value;
  if (!isReadable(value, picture)) return undefined;
  if (picture.kind === "time") return value.slice(0, 6).replace(/\d\d(?=\d)/g, "$&:");
  return picture.kind === "implied" ? fromUnits(BigInt(value), picture.places) : normalise(value.replace(",", "."));
}

/** Signs and points do not count towards a number's length. */
export function lengthOf(value: string, { kind }: Picture): number {
  return kind === "implied" || kind === "decimal" ? value.replace(/\D/g, "").length : value.length;
}

function spell(value: string, picture: Picture): string | undefined {
  switch (picture.kind) {
    case "implied":
      if (!isDecimal(value) || round(value, picture.places) !== normalise(value)) return undefined;
      return String(toUnits(value, picture.places));
    case "decimal":
      return isDecimal(value) ? normalise(value) : undefined;
    case "date": {
      const digits = value.replaceAll("-", "").slice(-picture.max);
      return readDate(digits) === value ? digits : undefined;
    }
    case "time":
      return value.replaceAll(":", "");
    default:
      return value;
  }
}

/** The reverse of `decode`. Undefined if the value does not fit: nothing is rounded or cut. */
export function encode(value: string, picture: Picture): string | undefined {
  const text = spell(value, picture);
  if (text === undefined || !isReadable(text, picture)) return undefined;
  const length = lengthOf(text, picture);
  return length >= picture.min && length <= picture.max ? text : undefined;
}

export function describePicture({ kind, min, max, places }: Picture): string {
  const count = min === max ? String(max) : min > 1 ? `${min} to ${max}` : `up to ${max}`;
  if (kind === "date") return `a real date as ${max === 6 ? "YYMMDD" : "CCYYMMDD"}`;
  if (kind === "time") return `a time as ${min === 6 ? "HHMMSS" : "HHMM"}`;
  if (kind === "text") return `${count} character${max === 1 ? "" : "s"}`;
  if (kind === "decimal") return `a number of ${count} digits`;
  return `${count} digit${max === 1 ? "" : "s"}${places > 0 ? `, the last ${places} being decimals, with no point` : ""}`;
}
