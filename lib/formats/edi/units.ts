/** The tokeniser reads code units: bytes, or for UTF-16 and EBCDIC the characters that they stand for. */
// This file imports nothing, as only then does the bundler write its constants into the loops that use them.

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
/** A tag is read as a number in this base, so that finding its role needs no string. */
export const TAG_BASE = 37;
/** How far the place of a cut is shifted up, to make room for its kind. */
export const CUT_BITS = 3;

export function isBreak(unit: number): boolean {
  return unit === LF || unit === CR;
}

/** Whether a new line starts after `units[at]`. CR, LF and CRLF each end one line. */
export function endsLine(units: Uint16Array, at: number): boolean {
  return units[at] === CR || (units[at] === LF && units[at - 1] !== CR);
}

/** White space, NUL and Ctrl-Z. C2 and A0 are the no-break space that web pages and mail put in. */
export function isPadding(unit: number): boolean {
  if (unit > SPACE) return unit === 0xa0 || unit === 0xc2;
  return unit === SPACE || isBreak(unit) || unit === 0x09 || unit === 0 || unit === 0x1a || unit === 0x0c;
}

/** Part of a byte-order mark. */
export function isMark(unit: number): boolean {
  return unit === 0xef || unit === 0xbb || unit === 0xbf || unit === 0xfeff;
}

export function isAlphanumeric(unit: number): boolean {
  const lower = unit | 0x20;
  return (unit >= 0x30 && unit <= 0x39) || (lower >= 0x61 && lower <= 0x7a);
}

/** Whether a header (ISA, UNA, UNB or STX) could start with this, in either case. */
export function isHeaderInitial(unit: number): boolean {
  const lower = unit | 0x20;
  return lower === 0x69 || lower === 0x73 || lower === 0x75;
}

/** Where `separator` ends if it starts at `at`, or -1. It may be wrapped between its bytes. */
export function matchSeparator(units: Uint16Array, at: number, to: number, separator: readonly number[]): number {
  if (separator.length === 0 || at >= to || units[at] !== separator[0]) return -1;
  let i = at + 1;
  for (let k = 1; k < separator.length; k++) {
    while (i < to && isBreak(units[i]!)) i++;
    if (i >= to || units[i++] !== separator[k]) return -1;
  }
  return i;
}
