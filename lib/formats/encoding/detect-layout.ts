import { codePage } from "./code-pages";
import { SHIFT_IN, SHIFT_OUT } from "./ebcdic";

/** How bytes make code units. "bytes" covers UTF-8 and every code page that agrees with ASCII. */
export type Layout = "bytes" | "utf-16le" | "utf-16be" | "ibm037";

/** How much of the start of a file the layout is judged from. */
export const LAYOUT_SAMPLE_BYTES = 1024;

function isPlainText(unit: number): boolean {
  return (unit >= 0x20 && unit < 0x7f) || unit === 0x09 || unit === 0x0a || unit === 0x0d;
}

function isAscii(bytes: Uint8Array): boolean {
  let bits = 0;
  for (let i = 0; i < bytes.length; i++) bits |= bytes[i]!;
  return bits < 0x80;
}

/** Without a byte-order mark, UTF-16 shows as ASCII with a zero on the same side of each character. */
function detectUtf16(sample: Uint8Array): Layout | undefined {
  if (!sample.includes(0)) return undefined;
  let pairs = 0;
  let little = 0;
  let big = 0;
  for (let i = 0; i + 1 < sample.length; i += 2) {
    const first = sample[i]!;
    const second = sample[i + 1]!;
    if (first !== 0 || second !== 0) pairs++;
    if (second === 0 && isPlainText(first)) little++;
    if (first === 0 && isPlainText(second)) big++;
  }
  const enough = Math.max(4, pairs * 0.5);
  if (little >= enough && little > big * 4) return "utf-16le";
  return big >= enough && big > little * 4 ? "utf-16be" : undefined;
}

/** Drops each run of byte pairs between shift codes, which says nothing of the single bytes around it. */
function withoutDoubleBytes(sample: Uint8Array): Uint8Array {
  const kept = Uint8Array.from(sample);
  for (let at = kept.indexOf(SHIFT_OUT); at >= 0; at = kept.indexOf(SHIFT_OUT, at + 1)) {
    const end = kept.indexOf(SHIFT_IN, at);
    if (end > at && (end - at) % 2 === 1 && kept.subarray(at + 1, end).every((byte) => byte >= 0x40))
      kept.fill(0, at, end + 1);
  }
  return kept;
}

/** EBCDIC keeps its letters and digits above 7F, where other encodings have few bytes that it would read as text. */
function isEbcdic(sample: Uint8Array): boolean {
  if (isAscii(sample)) return false;
  const page = codePage("ibm037");
  const bytes = withoutDoubleBytes(sample).filter((byte) => byte !== 0);
  const readable = bytes.filter((byte) => isPlainText(page[byte]!));
  const digits = readable.filter((byte) => byte >= 0xf0).length;
  const spaces = readable.filter((byte) => byte === 0x40).length;
  const high = readable.filter((byte) => byte >= 0x80).length;
  return high >= 6 && digits + spaces > 0 && readable.length >= bytes.length * 0.85;
}

export function detectLayout(head: Uint8Array): Layout {
  const sample = head.subarray(0, LAYOUT_SAMPLE_BYTES);
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf-16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf-16be";
  if (sample[0] === 0xef && sample[1] === 0xbb && sample[2] === 0xbf) return "bytes";
  return detectUtf16(sample) ?? (isEbcdic(sample) ? "ibm037" : "bytes");
}
