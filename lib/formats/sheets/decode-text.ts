import { oneCharPerByte } from "../records";
import { Refusal } from "./types";

export interface DecodedText {
  /** With every line ending made a line feed. */
  text: string;
  encoding: string;
  /** Nothing in the file says that this is its encoding. */
  guessed: boolean;
  /** Where each line starts in the bytes. */
  lineOffsets: number[];
}

const MARKS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
];

// Some Node releases decode Windows-1252 as Latin-1, which differs in just these 32 places.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** With no mark, UTF-16 shows in the zero byte beside each ASCII character. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 16) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) < head.length / 16 ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): { text: string; encoding: string } | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text =
      decoder.encoding === "windows-1252"
        ? oneCharPerByte(bytes).replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]!)
        : decoder.decode(bytes);
    return { text, encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}

function findLineOffsets(bytes: Uint8Array, start: number, encoding: string, maxLines: number): number[] {
  const step = encoding.startsWith("utf-16") ? 2 : 1;
  const [low, high] = encoding === "utf-16be" ? [1, 0] : [0, 1];
  const unit = (at: number): number | undefined => (step === 2 && bytes[at + high] !== 0 ? -1 : bytes[at + low]);
  const offsets = [start];
  for (let at = start; at < bytes.length && offsets.length < maxLines; at += step) {
    const code = unit(at);
    if (code !== 10 && code !== 13) continue;
    const doubled = code === 13 && unit(at + step) === 13 && unit(at + 2 * step) === 10;
    if (code === 10 || (unit(at + step) !== 10 && !doubled)) offsets.push(at + step);
  }
  return offsets;
}

/** By its byte-order mark, else as told, else UTF-16 by its look, strict UTF-8 and at last Windows-1252. */
export function decodeText(bytes: Uint8Array, told?: string): DecodedText {
  const mark = MARKS.find((candidate) => candidate.bytes.every((byte, at) => bytes[at] === byte));
  const known = mark?.encoding ?? told ?? unmarkedUtf16(bytes);
  const start = mark?.bytes.length ?? 0;
  const body = bytes.subarray(start);
  const decoded = known ? decodeAs(known, body) : (decodeAs("utf-8", body) ?? decodeAs("windows-1252", body));
  if (!decoded) throw new Refusal("sheet.encoding", `The file cannot be read as ${known}. Save it as CSV UTF-8.`);

  // Old programs end a file with Ctrl-Z or pad it with NULs.
  let end = decoded.text.length;
  while (end > 0 && "\0\x1a".includes(decoded.text[end - 1]!)) end--;
  const text = decoded.text.slice(0, end).replace(/\r\r\n|\r\n?/g, "\n");
  if (text.includes("\0")) {
    throw new Refusal("sheet.unreadable", "The file is not a table that can be read. Save it as CSV UTF-8 or XLSX.");
  }
  const { encoding } = decoded;
  const lineOffsets = findLineOffsets(bytes, start, encoding, 2 ** 20);
  return { text, encoding, guessed: !known && encoding !== "utf-8", lineOffsets };
}
