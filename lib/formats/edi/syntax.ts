import type { EdiFormat } from "../scan-types";

/** One character as code units: several for a non-ASCII character in UTF-8, none for "not used". */
export type Separator = readonly number[];

/** What an interchange's header says about how to read it. Plain JSON, as bookmarks store it. */
export interface Syntax {
  format: EdiFormat;
  tag: Separator;
  element: Separator;
  component: Separator;
  /** A line feed stands for any line break. With any other terminator, line breaks mean nothing. */
  terminator: Separator;
  release: Separator;
  repetition: Separator;
  /** UNB's syntax identifier, such as UNOC, or empty. */
  label: string;
}

export function toSeparator(text: string): Separator {
  return text.split("").map((unit) => unit.charCodeAt(0));
}

const DECLARED_ENCODINGS: Record<string, string> = {
  UNOC: "iso-8859-1",
  UNOD: "iso-8859-2",
  UNOE: "iso-8859-5",
  UNOF: "iso-8859-7",
  UNOG: "iso-8859-3",
  UNOH: "iso-8859-4",
  UNOI: "iso-8859-6",
  UNOJ: "iso-8859-8",
  UNOK: "iso-8859-9",
  UNOL: "iso-8859-15",
  UNOW: "utf-8",
  UNOY: "utf-8",
};

export function declaredEncoding(syntax: Syntax): string | undefined {
  return DECLARED_ENCODINGS[syntax.label];
}

/**
 * The encoding of a segment that has bytes above 7F. Valid UTF-8 overrules UNOC, under which it is often sent, but
 * not the other code pages, whose real words can be valid UTF-8 by chance (the ÓŁ of SPÓŁKA is).
 */
export function chooseEncoding(syntax: Syntax, validUtf8: boolean, marked: boolean): string {
  const declared = declaredEncoding(syntax);
  const page = declared === "utf-8" ? undefined : declared;
  if (validUtf8 && (marked || page === undefined || page === "iso-8859-1")) return "utf-8";
  return page ?? "windows-1252";
}
