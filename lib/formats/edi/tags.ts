import type { EdiFormat } from "../scan-types";
import { DIALECTS, type Dialect } from "./dialects";
import { TAG_BASE } from "./units";

/** What a segment does in its envelope. An enum, as the bundler then writes its numbers into the loops. */
export enum Role {
  data,
  advice,
  interchangeHeader,
  interchangeTrailer,
  groupHeader,
  groupTrailer,
  messageHeader,
  messageTrailer,
  between,
  reconciliation,
  binary,
  /** Has the tag of a header of any standard, so a new interchange may start here. */
  possibleHeader,
  /** What the number 0 has, which is that of no tag. */
  none,
}

/** The digit, from 1, of each letter and numeral in either case. Anything else is 0. */
export const TAG_DIGITS = Uint8Array.from({ length: 128 }, (_, unit) => {
  const digit = parseInt(String.fromCharCode(unit), 36);
  return Number.isNaN(digit) ? 0 : digit + 1;
});

/** The tags met so far, in capitals, and the place among them of each number's. */
const TAGS = [""];
const TAG_IDS = new Uint16Array(TAG_BASE ** 3);

/** A small number for a tag, by which short tables can be indexed. */
export const tagId = (code: number): number => TAG_IDS[code] || addTag(code);

/** The tag, in capitals, that a number stands for. */
export const tagWithCode = (code: number): string => TAGS[tagId(code)]!;

function addTag(code: number): number {
  let tag = "";
  for (let rest = code; rest > 0; rest = Math.floor(rest / TAG_BASE)) tag = ((rest % TAG_BASE) - 1).toString(36) + tag;
  // As a key it becomes the very string that the tables hold, so comparing the two compares no characters.
  return (TAG_IDS[code] = TAGS.push(Object.keys({ [tag.toUpperCase()]: 0 })[0]!) - 1);
}

function codeOf(tag: string): number {
  let code = 0;
  for (let i = 0; i < tag.length; i++) code = code * TAG_BASE + TAG_DIGITS[tag.charCodeAt(i)]!;
  return code;
}

/** An equal string, shared if it is a proper tag. One unshared tag slows every later comparison in the same code. */
export function sharedTag(tag: string): string {
  return /^[A-Z0-9]{2,3}$/.test(tag) ? tagWithCode(codeOf(tag)) : tag;
}

function roleTable(dialect: Dialect): Uint8Array {
  const table = new Uint8Array(TAG_BASE ** 3);
  const assign = (role: number, ...tags: string[]): void => {
    for (const tag of tags) table[codeOf(tag)] = role;
  };
  table[0] = Role.none;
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
