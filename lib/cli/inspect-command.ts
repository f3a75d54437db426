import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
// Not from the index, and the profile's reader only when it is needed: loading zod takes longer than most files do.
import type { Finding } from "@/lib/formats/finding";
import { Inspection, type InspectReport } from "@/lib/formats/inspection";
import { RECORD_FILE_BYTES } from "@/lib/formats/record-formats";
import type { Excerpt } from "./inspect-excerpts";
import { printable, reportAsJson, reportAsText } from "./inspect-output";

export interface InspectOptions {
  json?: boolean;
  segments?: boolean;
  profile?: string;
}

const CHUNK_BYTES = 64 * 1024;

const READ_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder, and a file is expected",
  EACCES: "permission to read it is denied",
};

function cannotRun(path: string, reason: string): number {
  process.stderr.write(`${printable(`Cannot inspect "${path}": ${reason}.`)}\n`);
  return 2;
}

/** Each chunk is good until the next, as one buffer serves for all. */
function* readChunks(path: string): Generator<Buffer> {
  const file = openSync(path, "r");
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let length; (length = readSync(file, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

interface Result {
  report: InspectReport;
  excerpts: Map<Finding, Excerpt>;
}

async function inspectFile(path: string, { json, segments, profile: name }: InspectOptions): Promise<Result> {
  const profile = name === undefined ? undefined : await (await import("./inspect-profile")).readProfile(name);
  const inspection = new Inspection({ segments, profile, filename: basename(path) });
  // A pipe can be read only once, so its start is kept for the excerpts.
  const piped = statSync(path).isFile() ? undefined : ([] as Buffer[]);
  let size = 0;
  for (const chunk of readChunks(path)) {
    inspection.push(chunk);
    if ((size += chunk.length) <= RECORD_FILE_BYTES) piped?.push(Buffer.from(chunk));
  }
  const report = inspection.end();
  if (profile && size > 0 && !inspection.outline.profiles.includes(profile.id)) {
    throw new Error(`the profile ${profile.id} is for ${profile.format}, and the file is ${report.format}`);
  }
  if (json || report.findings.length === 0) return { report, excerpts: new Map() };
  const kept = piped && Buffer.concat(piped);
  async function* bytesFrom(start: number): AsyncGenerator<Uint8Array> {
    yield* kept ? [kept.subarray(start)] : createReadStream(path, { start });
  }
  const readable = !piped || size <= RECORD_FILE_BYTES;
  const { outline, records } = inspection;
  const { findExcerpts } = await import("./inspect-excerpts");
  return { report, excerpts: await findExcerpts({ outline, records, bytesFrom: readable ? bytesFrom : undefined }) };
}

/** Waits for each write, so that a slow reader holds nothing in memory and an exit loses nothing. */
async function print(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<void> =>
    new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
  // A failed write also emits an event, which would crash the process if nothing listened.
  process.stdout.once("error", () => {});
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < CHUNK_BYTES) continue;
    await write(batch);
    batch = "";
  }
  await write(batch);
}

/** `postroom inspect`. Returns the exit code: 0 with no error finding, 1 with any, 2 if it could not run. */
export async function runInspect(path: string, options: InspectOptions): Promise<number> {
  let result: Result;
  try {
    result = await inspectFile(path, options);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return cannotRun(path, READ_FAULTS[code] ?? message);
  }
  const { report, excerpts } = result;
  if (report.size === 0) return cannotRun(path, "the file is empty");

  try {
    await print(options.json ? reportAsJson(report) : reportAsText(path, report, excerpts));
  } catch (error) {
    // A reader such as `head` may leave early.
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "EPIPE") return cannotRun(path, `the report could not be written (${message})`);
  }
  return report.findings.some((finding) => finding.severity === "error") ? 1 : 0;
}
