import type { EdiFormat } from "../scan-types";
import { DIALECTS, type Dialect } from "./dialects";

/** What a segment does in its envelope. */
export const Role = {
  data: 0,
  advice: 1,
  interchangeHeader: 2,
  interchangeTrailer: 3,
  groupHeader: 4,
  groupTrailer: 5,
  messageHeader: 6,
  messageTrailer: 7,
  between: 8,
  reconciliation: 9,
  binary: 10,
  /** Has the tag of a header of any standard, so a new interchange may start here. */
  possibleHeader: 11,
} as const;

/** A tag is read as a number in this base, so that finding its role needs no string. */
export const TAG_BASE = 37;

/** The digit, from 1, of each letter and numeral in either case. Anything else is 0. */
export const TAG_DIGITS = Uint8Array.from({ length: 128 }, (_, unit) => {
  const digit = parseInt(String.fromCharCode(unit), 36);
  return Number.isNaN(digit) ? 0 : digit + 1;
});

function roleTable(dialect: Dialect): Uint8Array {
  const table = new Uint8Array(TAG_BASE ** 3);
  const assign = (role: number, ...tags: string[]): void => {
    for (const tag of tags)
      table[[...tag].reduce((code, c) => code * TAG_BASE + TAG_DIGITS[c.charCodeAt(0)]!, 0)] = role;
  };
  assign(Role.possibleHeader, "UNA", ...Object.values(DIALECTS).map((other) => other.interchange.header));
  assign(Role.interchangeTrailer, dialect.interchange.trailer);
  assign(Role.groupHeader, dialect.group.header);
  assign(Role.groupTrailer, dialect.group.trailer);
  assign(Role.messageHeader, dialect.message.header);
  assign(Role.messageTrailer, dialect.message.trailer);
  assign(Role.between, ...dialect.between);
  assign(Role.binary, ...Object.keys(dialect.binary));
  if (dialect.reconciliation) assign(Role.reconciliation, dialect.reconciliation.tag);
  return table;
}

export const ROLE_TABLES: Record<EdiFormat, Uint8Array> = {
  tradacoms: roleTable(DIALECTS.tradacoms),
  edifact: roleTable(DIALECTS.edifact),
  x12: roleTable(DIALECTS.x12),
};
