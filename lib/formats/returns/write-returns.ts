import { FieldError, type DelimitedRecord, type Writable } from "../records";
import {
  RETURNS_LAYOUTS,
  RETURNS_SEPARATOR,
  returnsTrailer,
  type ReturnsHeader,
  type ReturnsKind,
  type ReturnsLine,
} from "./layouts";

/** Unused optional fields may be left out. */
export type ReturnsToWrite = {
  [Kind in ReturnsKind]: { kind: Kind; header: Writable<ReturnsHeader<Kind>>; lines: Writable<ReturnsLine<Kind>>[] };
}[ReturnsKind];

/** Throws a `FieldError` rather than cut or alter a value: the format has no way to release a "|". */
export function writeReturns({ kind, header, lines }: ReturnsToWrite): string {
  if (lines.length === 0) throw new FieldError("lines", "A returns file needs at least one line.");
  const layout: Record<"header" | "line", DelimitedRecord<object>> = RETURNS_LAYOUTS[kind];
  const records = [
    layout.header.write(header, RETURNS_SEPARATOR),
    ...lines.map((line) => layout.line.write(line, RETURNS_SEPARATOR)),
    returnsTrailer.write({}),
  ];
  return records.map((values) => `${values.join(RETURNS_SEPARATOR)}\r\n`).join("");
}
