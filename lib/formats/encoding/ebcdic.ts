import tables from "./ebcdic-tables.json" with { type: "json" };

export const EBCDIC_PAGES = {
  ibm037: "EBCDIC 037 (US)",
  ibm285: "EBCDIC 285 (UK)",
  ibm500: "EBCDIC 500 (international)",
  ibm1047: "EBCDIC 1047 (z/OS Unix)",
  ibm1140: "EBCDIC 1140 (US, with the euro)",
  ibm1146: "EBCDIC 1146 (UK, with the euro)",
  ibm939: "EBCDIC 939 (Japanese, double-byte)",
} as const;

export type EbcdicPage = keyof typeof EBCDIC_PAGES;

/** Which EBCDIC byte stands for a line feed: LF (hex 25), as the published tables say, or NL (15), as z/OS has it. */
export type NewLine = "lf" | "nl";

export const EBCDIC_NL = 0x15;
export const EBCDIC_LF = 0x25;
export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;

/** What a byte or a pair that means nothing is read as. */
export const UNREADABLE = 0xfffd;

export function isEbcdicPage(name: string): name is EbcdicPage {
  return Object.hasOwn(EBCDIC_PAGES, name);
}

/** The character of each single byte. */
export function ebcdicBytes(page: EbcdicPage, newLine: NewLine = "lf"): Uint16Array {
  const units = Uint16Array.from(tables.single[page], (character) => character.charCodeAt(0));
  if (newLine === "nl") [units[EBCDIC_NL], units[EBCDIC_LF]] = [units[EBCDIC_LF]!, units[EBCDIC_NL]!];
  return units;
}

let pairs: Uint16Array | undefined;

/** The character of each pair of bytes between code page 939's shift codes. */
export function ebcdicPairs(): Uint16Array {
  if (pairs) return pairs;
  pairs = new Uint16Array(0x10000).fill(UNREADABLE);
  for (const [lead, row] of Object.entries(tables.double)) {
    for (let at = 0; at < row.length; at++) pairs[(Number(lead) << 8) + 0x40 + at] = row.charCodeAt(at);
  }
  return pairs;
}
