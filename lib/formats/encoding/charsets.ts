import { codePage } from "./code-pages";
import { decoderFor, type Decoder } from "./decoders";
import {
  EBCDIC_PAGES,
  ebcdicBytes,
  ebcdicPairs,
  isEbcdicPage,
  SHIFT_IN,
  SHIFT_OUT,
  UNREADABLE,
  type NewLine,
} from "./ebcdic";

/** The character sets that a file can be delivered in. */
export const CHARSETS = {
  ascii: "ASCII",
  "iso-8859-1": "ISO 8859-1",
  "windows-1252": "Windows-1252",
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16, little-endian",
  "utf-16be": "UTF-16, big-endian",
  ...EBCDIC_PAGES,
} as const;

export interface Charset {
  title: string;
  /** It has two bytes that end a line: LF, and NL, which is U+0085. */
  ebcdic?: boolean;
  /** Its two-byte characters stand between shift codes. */
  shifts?: boolean;
  /** Nothing in the bytes of UTF-16 gives their order, so a file starts with a byte-order mark. */
  marked?: boolean;
  decoder(): Decoder;
  /** Nothing if the set has no such character. */
  encode(codePoint: number): ArrayLike<number> | undefined;
}

function reverse(page: Uint16Array): (number[] | undefined)[] {
  const bytes = new Array<number[] | undefined>(0x10000).fill(undefined);
  page.forEach((unit, code) => {
    if (unit !== UNREADABLE) bytes[unit] = page.length > 256 ? [code >> 8, code & 0xff] : [code];
  });
  return bytes;
}

/** `page` gives the character of each byte. */
export function singleByteCharset(title: string, page: Uint16Array): Charset {
  const bytes = reverse(page);
  return { title, ebcdic: page[0x40] === 0x20, decoder: () => decoderFor("", page), encode: (point) => bytes[point] };
}

function japanese(title: string, page: Uint16Array): Charset {
  page[SHIFT_OUT] = page[SHIFT_IN] = UNREADABLE;
  const [single, double] = [reverse(page), reverse(ebcdicPairs())];
  const decoder = (): Decoder => decoderFor("ibm939", page);
  return { title, ebcdic: true, shifts: true, decoder, encode: (point) => single[point] ?? double[point] };
}

function unicode(title: string, name: string): Charset {
  const utf8 = new TextEncoder();
  const pair = (unit: number): number[] => (name === "utf-16le" ? [unit & 0xff, unit >> 8] : [unit >> 8, unit & 0xff]);
  const spell = (text: string): ArrayLike<number> =>
    name === "utf-8" ? [...utf8.encode(text)] : text.split("").flatMap((unit) => pair(unit.charCodeAt(0)));
  const known = new Array<ArrayLike<number> | undefined>(0x10000).fill(undefined);
  return {
    title,
    marked: name !== "utf-8",
    decoder: () => decoderFor(name),
    encode(point) {
      if (point > 0xffff) return spell(String.fromCodePoint(point));
      return point >> 11 === 0x1b ? undefined : (known[point] ??= spell(String.fromCharCode(point)));
    },
  };
}

function build(name: string, newLine: NewLine): Charset {
  const title = (CHARSETS as Record<string, string>)[name] ?? name.toUpperCase();
  const firstOfUnicode = (count: number): Uint16Array =>
    Uint16Array.from({ length: 256 }, (_, byte) => (byte < count ? byte : UNREADABLE));
  if (isEbcdicPage(name)) return (name === "ibm939" ? japanese : singleByteCharset)(title, ebcdicBytes(name, newLine));
  if (name === "utf-7") return { title, decoder: () => decoderFor(name), encode: () => undefined };
  if (name.startsWith("utf-")) return unicode(title, name);
  if (name === "ascii") return singleByteCharset(title, firstOfUnicode(128));
  return singleByteCharset(title, name === "iso-8859-1" ? firstOfUnicode(256) : codePage(name));
}

const built = new Map<string, Charset>();

/** One of `CHARSETS`, or any encoding that a scan reports. UTF-7 is only ever read. */
export function charsetNamed(name: string, newLine: NewLine = "lf"): Charset {
  const key = `${name} ${newLine}`;
  if (!built.has(key)) built.set(key, build(name, newLine));
  return built.get(key)!;
}
