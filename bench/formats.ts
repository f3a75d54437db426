// Tokenising, inspecting and scanning, each against its baseline. It measures `dist/`, so bundle first.
// `npx tsx bench/formats.ts [MEGABYTES] [RUNS]`
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { X12Parser, type X12Segment } from "node-x12";
import type * as Formats from "@/lib/formats";
import { orderFile } from "./support/order-files";
import { secondsFor } from "./support/rig";

const FILE_BYTES = Number(process.argv[2] ?? 30) * 1e6;
const RUNS = Number(process.argv[3] ?? 3);
const CHUNK_BYTES = 64 * 1024;
const LINES = [5, 50];
const FORMATS = ["edifact", "x12", "tradacoms"] as const;
const DELIMITERS = { edifact: "'+:", x12: "~*>", tradacoms: "'+:" };

const { FileScanner } = (await import(path.resolve("dist/formats.js"))) as typeof Formats;
const edifact = createRequire(import.meta.url)("edifact");

type OnValue = (value: string) => void;

function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = from + CHUNK_BYTES;
    // node-x12 misreads a chunk that ends on a terminator, and edifact one that ends on a release character.
    if ("~?".includes(String.fromCharCode(bytes[to - 1] ?? 0))) to++;
    yield bytes.subarray(from, to);
  }
}

function scan(bytes: Buffer, options?: Formats.ScanOptions): void {
  const scanner = new FileScanner(options);
  for (const chunk of chunksOf(bytes)) scanner.push(chunk);
  const { findings, interchanges } = scanner.end();
  assert.deepEqual([findings, interchanges[0]?.complete], [[], true]);
}

function tokenise(bytes: Buffer, onValue: OnValue): void {
  scan(bytes, {
    onCursor(cursor) {
      if (cursor.tag !== "UNA") cursor.eachValue(onValue);
    },
  });
}

/** No package reads TRADACOMS. */
const PEERS: Partial<Record<Formats.EdiFormat, (bytes: Buffer, onValue: OnValue) => unknown>> = {
  edifact(bytes, onValue) {
    const parser = new edifact.Parser();
    parser.encoding("UNOC");
    parser.on("component", onValue);
    for (const chunk of chunksOf(bytes)) parser.write(chunk.toString("latin1"));
    parser.end();
  },
  x12: (bytes, onValue) =>
    new Promise((resolve, reject) => {
      const parser = new X12Parser();
      parser.on("data", ({ elements }: X12Segment) => elements.forEach(({ value }) => onValue(value)));
      parser.on("end", resolve).on("error", reject);
      for (const chunk of chunksOf(bytes)) parser.write(chunk);
      parser.end();
    }),
};

async function digestOf(read: (onValue: OnValue) => unknown): Promise<number> {
  let digest = 0;
  await read((value) => {
    for (let i = 0; i <= value.length; i++) digest = (Math.imul(digest, 31) + (value.charCodeAt(i) || 0)) | 0;
  });
  return digest;
}

function countDelimiters(bytes: Uint8Array, a: number, b: number, c: number): number {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === a || byte === b || byte === c) count++;
  }
  return count;
}

interface Seconds {
  cpu: number;
  elapsed: number;
}
type Timed = () => Promise<Seconds>;

const inThisProcess =
  (work: () => unknown): Timed =>
  async () => {
    const before = process.cpuUsage();
    const elapsed = await secondsFor(async () => work());
    const { user, system } = process.cpuUsage(before);
    return { cpu: (user + system) / 1e6, elapsed };
  };

/** The shell's `times` gives its children's CPU time last. A process that fails, as on an error finding, throws. */
const asProcess =
  (output: string, ...args: string[]): Timed =>
  async () => {
    const command = ["-c", '"$@" > "$0" && times', output, process.execPath, ...args];
    let times = "";
    const elapsed = await secondsFor(async () => (times = execFileSync("sh", command, { encoding: "utf8" })));
    const cpu = [...times.matchAll(/(\d+)m([\d.]+)s/g)]
      .slice(-2)
      .reduce((sum, [, m, s]) => sum + Number(m) * 60 + Number(s), 0);
    return { cpu, elapsed };
  };

/** MB a second, by each clock. They take turns and the best of each is kept, so a busy machine slows all alike. */
async function race(bytes: Buffer, runs: number, ...runners: Timed[]): Promise<Record<keyof Seconds, number[]>> {
  const best = { cpu: runners.map(() => 0), elapsed: runners.map(() => 0) };
  for (let run = 0; run < runs; run++) {
    for (const [i, runner] of runners.entries()) {
      const seconds = await runner();
      for (const clock of ["cpu", "elapsed"] as const) {
        best[clock][i] = Math.max(best[clock][i]!, bytes.length / 1e6 / seconds[clock]);
      }
    }
  }
  return best;
}

const rows: object[] = [];
function note(work: string, format: string, lines: number, [baseline = 0, ours = 0]: number[]): void {
  const ratio = Number((ours / baseline).toFixed(2));
  console.error(`${work}, ${format}, ${lines} lines: ${ratio}`);
  rows.push({
    work,
    format,
    "lines an order": lines,
    "baseline MB/s": Math.round(baseline),
    "MB/s": Math.round(ours),
    ratio,
  });
}

async function inspect(bytes: Buffer, lines: number): Promise<void> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-bench-"));
  const [file, output] = [path.join(folder, "orders.edi"), path.join(folder, "output")];
  try {
    fs.writeFileSync(file, bytes);
    const peer = asProcess(output, "bench/support/tokenise-edifact.js", file);
    const speeds = await race(bytes, RUNS, peer, asProcess(output, "dist/cli.js", "inspect", file, "--json"));
    assert.deepEqual(JSON.parse(fs.readFileSync(output, "utf8")).findings, []);
    note("inspect", "edifact", lines, speeds.cpu);
    note("inspect, elapsed", "edifact", lines, speeds.elapsed);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

let characters = 0;
const count: OnValue = (value) => void (characters += value.length);

for (const lines of LINES) {
  let fasterPeer = 0;
  const tokenised = new Map<string, number>();
  for (const format of FORMATS) {
    const bytes = orderFile(format, lines, FILE_BYTES);
    const [a, b, c] = Buffer.from(DELIMITERS[format]);
    const loop = inThisProcess(() => (characters += countDelimiters(bytes, a!, b!, c!)));
    const scanning = inThisProcess(() => scan(bytes));
    note("scan", format, lines, (await race(bytes, RUNS * 2, loop, scanning)).cpu);

    const peer = PEERS[format];
    const readers = (peer ? [tokenise, peer] : [tokenise]).map((read) => inThisProcess(() => read(bytes, count)));
    const [ours, theirs = 0] = (await race(bytes, RUNS, ...readers)).cpu;
    tokenised.set(format, ours!);
    fasterPeer = Math.max(fasterPeer, theirs);
    if (format === "edifact") await inspect(bytes, lines);
  }
  for (const [format, speed] of tokenised) note("tokenise", format, lines, [fasterPeer, speed]);
}
assert(characters > 0);

// Last, as a second listener would change the code that is timed. The orders repeat, so a part holds them all.
for (const lines of LINES) {
  for (const format of FORMATS) {
    const peer = PEERS[format];
    if (!peer) continue;
    const bytes = orderFile(format, lines, 2e6);
    assert.equal(await digestOf((on) => tokenise(bytes, on)), await digestOf((on) => peer(bytes, on)));
  }
}
console.table(rows);
