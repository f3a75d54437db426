import type { EdiFormat } from "../scan-types";

/** An element, counted from 0 after the tag, and its name in the standard. */
export interface Field {
  at: number;
  name: string;
  /** The first, if not given. */
  component?: number;
}

/** One of the three nested envelopes. */
export interface Level {
  noun: string;
  header: string;
  trailer: string;
  /** In the header. */
  reference: Field;
  /** In the trailer: the count of what the envelope holds, and the header's reference again. */
  count: Field;
  echo?: Field;
  /** The reference is a number, so leading zeros do not matter. */
  numeric?: boolean;
}

export interface PartyFields {
  id: Field;
  qualifier?: Field;
  name?: Field;
}

export interface Dialect {
  title: string;
  /** The usual ones. A header may declare others. */
  separators: { tag: string; element: string; component: string; terminator: string; release: string };
  interchange: Level;
  group: Level;
  message: Level;
  messageType: Field;
  sender: PartyFields;
  receiver: PartyFields;
  test: { field: Field; pattern: RegExp };
  /** A field with no component is secret as a whole. */
  secrets: Field[];
  /** What the interchange's trailer counts: messages, unless this says groups. */
  trailerCounts: "groups" | "groups-if-any" | "either";
  /** Messages are numbered 1, 2, 3. */
  numberedMessages?: boolean;
  /** Parties are usually GS1 location numbers. */
  gs1Parties?: boolean;
  /** Every message is in a group. */
  groupsRequired?: boolean;
  /** The header's elements have these widths, and are not split into components. */
  headerWidths?: number[];
  /** Segments that belong outside any message. */
  between: string[];
  /** Segments that end in raw bytes, and which element gives their number. */
  binary: Record<string, number>;
  /** A segment that repeats the header's control reference and receiver. */
  reconciliation?: { tag: string; control: Field; receiver: Field };
}

const field = (at: number, name: string, component?: number): Field => ({ at, name, component });

// prettier-ignore
export const DIALECTS: Record<EdiFormat, Dialect> = {
  tradacoms: {
    title: "TRADACOMS",
    separators: { tag: "=", element: "+", component: ":", terminator: "'", release: "?" },
    interchange: { noun: "transmission", header: "STX", trailer: "END", reference: field(4, "SNRF"), count: field(0, "NMST") },
    group:       { noun: "batch",        header: "BAT", trailer: "EOB", reference: field(0, "BATC"), count: field(0, "NOLI") },
    message:     { noun: "message",      header: "MHD", trailer: "MTR", reference: field(0, "MSRF"), count: field(0, "NOSG") },
    messageType: field(1, "TYPE"),
    sender:   { id: field(1, "FROM"), name: field(1, "FROM", 1) },
    receiver: { id: field(2, "UNTO"), name: field(2, "UNTO", 1) },
    test: { field: field(6, "APRF"), pattern: /^([A-Z]{3}TES|([A-Z]{3})?TEST)\d*$/i },
    secrets: [field(5, "RCRF")],
    trailerCounts: "either",
    numberedMessages: true,
    gs1Parties: true,
    between: [],
    binary: {},
    reconciliation: { tag: "RSG", control: field(0, "RSGA"), receiver: field(1, "RSGB") },
  },
  edifact: {
    title: "EDIFACT",
    separators: { tag: "+", element: "+", component: ":", terminator: "'", release: "?" },
    interchange: { noun: "interchange", header: "UNB", trailer: "UNZ", reference: field(4, "0020"), count: field(0, "0036"), echo: field(1, "0020") },
    group:       { noun: "group",       header: "UNG", trailer: "UNE", reference: field(4, "0048"), count: field(0, "0060"), echo: field(1, "0048") },
    message:     { noun: "message",     header: "UNH", trailer: "UNT", reference: field(0, "0062"), count: field(0, "0074"), echo: field(1, "0062") },
    messageType: field(1, "0065"),
    sender:   { id: field(1, "0004"), qualifier: field(1, "0007", 1) },
    receiver: { id: field(2, "0010"), qualifier: field(2, "0007", 1) },
    test: { field: field(10, "0035"), pattern: /^[1-4]$/ },
    secrets: [field(5, "0022", 0)],
    trailerCounts: "groups-if-any",
    between: ["USH", "USA", "USC", "USD", "USU", "UST", "USR"],
    binary: {},
  },
  x12: {
    title: "X12",
    separators: { tag: "*", element: "*", component: ">", terminator: "~", release: "" },
    interchange: { noun: "interchange",     header: "ISA", trailer: "IEA", reference: field(12, "ISA13"), count: field(0, "IEA01"), echo: field(1, "IEA02"), numeric: true },
    group:       { noun: "group",           header: "GS",  trailer: "GE",  reference: field(5, "GS06"),   count: field(0, "GE01"),  echo: field(1, "GE02"),  numeric: true },
    message:     { noun: "transaction set", header: "ST",  trailer: "SE",  reference: field(1, "ST02"),   count: field(0, "SE01"),  echo: field(1, "SE02") },
    messageType: field(0, "ST01"),
    sender:   { id: field(5, "ISA06"), qualifier: field(4, "ISA05") },
    receiver: { id: field(7, "ISA08"), qualifier: field(6, "ISA07") },
    test: { field: field(14, "ISA15"), pattern: /^T$/i },
    secrets: [field(1, "ISA02"), field(3, "ISA04")],
    trailerCounts: "groups",
    groupsRequired: true,
    headerWidths: [2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1, 1],
    between: ["ISB", "ISE", "TA1", "TA3", "S1S", "S1E", "S3S", "S3A", "S3E", "SVA"],
    binary: { BIN: 0, BDS: 1 },
  },
};

/** The tags that can come straight after an interchange's header. */
export function tagsAfterHeader(dialect: Dialect): string[] {
  return [dialect.group.header, dialect.message.header, dialect.interchange.trailer, ...dialect.between];
}

export function valueOf(elements: string[][], field: Field | undefined): string {
  return field ? (elements[field.at]?.[field.component ?? 0] ?? "").trim() : "";
}
