/** The envelope scan against a loop that only counts delimiters. Run with `npx tsx bench/scan.ts`. */
import { FileScanner, writeInterchange, type EdiFormat, type SegmentToWrite } from "@/lib/formats";

const FILE_BYTES = 30_000_000;
const CHUNK_BYTES = 64 * 1024;
const RUNS = 9;

interface Sample {
  type: string;
  delimiters: string;
  line: (n: string) => SegmentToWrite[];
}

// prettier-ignore
const SAMPLES: Record<EdiFormat, Sample> = {
  tradacoms: { type: "ORDERS", delimiters: "'+:", line: (n) => [["OLD", n, "9781900000017", "", "", "1", "12", "89900", "", "N", "Marlow/The Keeper's Atlas"], ["DNB", n, "1", "", ["082", "LINE 7731"]]] },
  edifact:   { type: "ORDERS", delimiters: "'+:", line: (n) => [["LIN", n, "", ["9781900000017", "EN"]], ["IMD", "F", "", ["", "", "", "The Keeper's Atlas"]], ["QTY", ["21", "12"]], ["PRI", ["AAA", "8.99"]]] },
  x12:       { type: "850",    delimiters: "~*>", line: (n) => [["PO1", n, "12", "EA", "8.99", "", "EN", "9781900000017"], ["PID", "F", "", "", "", "The Keeper's Atlas"]] },
};

function generate(format: EdiFormat, lines: number): Uint8Array {
  const { type, line } = SAMPLES[format];
  const message = { type, segments: Array.from({ length: lines }, (_, i) => line(String(i + 1))).flat() };
  const write = (count: number): string =>
    writeInterchange({
      format,
      sender: { id: "FERNHILL" },
      receiver: { id: "QUAYSIDE" },
      control: "1",
      date: new Date(0),
      messages: Array.from({ length: count }, () => message),
    });
  return Buffer.from(write(Math.ceil(FILE_BYTES / (write(2).length - write(1).length))));
}

function countDelimiters(bytes: Uint8Array, a: number, b: number, c: number): number {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === a || byte === b || byte === c) count++;
  }
  return count;
}

function scan(bytes: Uint8Array): void {
  const scanner = new FileScanner();
  for (let i = 0; i < bytes.length; i += CHUNK_BYTES) scanner.push(bytes.subarray(i, i + CHUNK_BYTES));
  const { findings, interchanges } = scanner.end();
  if (findings.length > 0 || !interchanges[0]?.complete) throw new Error("The generated file did not scan clean.");
}

function megabytesPerSecond(bytes: Uint8Array, work: () => void): number {
  const start = performance.now();
  work();
  return bytes.length / 1000 / (performance.now() - start);
}

const rows = (Object.keys(SAMPLES) as EdiFormat[]).flatMap((format) =>
  [5, 50].map((lines) => {
    const bytes = generate(format, lines);
    const [a, b, c] = Buffer.from(SAMPLES[format].delimiters);
    let loop = 0;
    let scanned = 0;
    // The two take turns, and the best of each is kept, so that a busy machine slows both alike.
    for (let run = 0; run < RUNS; run++) {
      loop = Math.max(
        loop,
        megabytesPerSecond(bytes, () => countDelimiters(bytes, a!, b!, c!)),
      );
      scanned = Math.max(
        scanned,
        megabytesPerSecond(bytes, () => scan(bytes)),
      );
    }
    const ratio = Number((scanned / loop).toFixed(2));
    return { format, "lines an order": lines, "loop MB/s": Math.round(loop), "scan MB/s": Math.round(scanned), ratio };
  }),
);
console.table(rows);
