import { bad, good, quote, type Reading } from "../records/reading";
import { singleByteCharset, type Charset } from "./charsets";
import { codePage } from "./code-pages";
import { decodeText } from "./decode-text";
import { detectEncoding } from "./detect-encoding";

export const hexByte = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

// eslint-disable-next-line no-control-regex
const SEPARATORS = /[\s,;\x1a]+/;

function readHex(bytes: Uint8Array): Reading<Uint8Array> {
  const values: number[] = [];
  for (const [index, line] of decodeText(bytes, detectEncoding(bytes))
    .split(/\r*\n|\r/)
    .entries()) {
    for (const word of line
      .replace(/^\s*\*.*|#.*/, "")
      .split(SEPARATORS)
      .filter(Boolean)) {
      const digits = word.replace(/^0x/i, "");
      if (!/^([\da-f]{2})+$/i.test(digits))
        return bad(`Line ${index + 1} has ${quote(word)}, which is not pairs of hex digits.`);
      for (const pair of digits.match(/../g)!) values.push(parseInt(pair, 16));
    }
  }
  return values.length === 256
    ? good(Uint8Array.from(values))
    : bad(`A table has 256 values, but this has ${values.length}.`);
}

/**
 * A translate table gives the byte to send for each byte of Windows-1252, in order: as 256 bytes, or as text in hex.
 * It must be one to one, or it would change characters with no way back.
 */
export function readTranslateTable(bytes: Uint8Array): Reading<Uint8Array> {
  const reading = bytes.length === 256 ? good(Uint8Array.from(bytes)) : readHex(bytes);
  if (!reading.ok) return reading;
  const table = reading.value;
  const second = table.findIndex((byte, at) => table.indexOf(byte) < at);
  if (second < 0) return reading;
  const [first, shared] = [table.indexOf(table[second]!), hexByte(table[second]!)];
  return bad(
    `Bytes ${hexByte(first)} and ${hexByte(second)} both become ${shared}. Each must have a value of its own.`,
  );
}

/** Sixteen values to a line, as `readTranslateTable` reads them. */
export function writeTranslateTable(table: Uint8Array): string {
  return [...table].map((byte, at) => `${hexByte(byte)}${at % 16 === 15 ? "\n" : " "}`).join("");
}

export function tableCharset(name: string, table: Uint8Array): Charset {
  const windows = codePage("windows-1252");
  const page = new Uint16Array(256);
  table.forEach((byte, from) => (page[byte] = windows[from]!));
  return singleByteCharset(`translate table ${name}`, page);
}
