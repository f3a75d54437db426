/** Writes the EBCDIC tables from what glibc's iconv says: `npx tsx scripts/generate-code-pages.ts`. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const PAGES = ["ibm037", "ibm285", "ibm500", "ibm1047", "ibm1140", "ibm1146", "ibm939"];
const [SHIFT_OUT, SHIFT_IN, LINE_FEED] = [0x0e, 0x0f, 0x25];
const UNASSIGNED = "\ufffd";

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** The character of each sequence. One call decodes them all, a line each, dropping those that mean nothing. */
function decodeEach(page: string, sequences: number[][]): string {
  const input = Uint8Array.from(sequences.flatMap((bytes) => [...bytes, LINE_FEED]));
  const output = execFileSync("sh", ["-c", `iconv -c -f ${page} -t utf-8 || true`], { input }).toString();
  const lines = output.split("\n").slice(0, -1);
  if (lines.length !== sequences.length) throw new Error(`iconv lost its place in ${page}.`);
  return lines.map((line) => (line.length === 1 ? line : UNASSIGNED)).join("");
}

function singleBytes(page: string): string {
  const sequences = range(0, 255).map((byte) =>
    byte === LINE_FEED || (page === "ibm939" && byte === SHIFT_OUT) ? [] : [byte],
  );
  const text = decodeEach(page, sequences);
  return `${text.slice(0, LINE_FEED)}\n${text.slice(LINE_FEED + 1)}`;
}

function doubleBytes(page: string, lead: number): string {
  const sequences = range(0x40, 0xfe).map((trail) => [SHIFT_OUT, lead, trail, SHIFT_IN]);
  return decodeEach(page, sequences).replace(/\ufffd+$/, "");
}

const tables = {
  single: Object.fromEntries(PAGES.map((page) => [page, singleBytes(page)])),
  /** For each first byte, the characters of the second bytes from 40 up. */
  double: Object.fromEntries(
    range(0x40, 0xfe)
      .map((lead) => [lead, doubleBytes("ibm939", lead)] as const)
      .filter(([, row]) => row !== ""),
  ),
};

// Escapes keep controls and look-alike characters safe from editors.
const json = JSON.stringify(tables, undefined, 2).replace(
  /[^\n -~\u4e00-\u9fff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
writeFileSync(new URL("../lib/formats/encoding/ebcdic-tables.json", import.meta.url), `${json}\n`);
