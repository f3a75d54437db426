import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { Inspection, type InspectReport } from "@/lib/formats";
import { printable, reportAsJson, reportAsText } from "./inspect-output";

export interface InspectOptions {
  json?: boolean;
  segments?: boolean;
  profile?: string;
}

const CHUNK_BYTES = 256 * 1024;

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

async function inspectFile(path: string, options: InspectOptions): Promise<InspectReport> {
  const inspection = new Inspection({ ...options, filename: basename(path) });
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) inspection.push(chunk);
  return inspection.end();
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
  if (options.profile !== undefined) {
    return cannotRun(path, `there is no profile named "${options.profile}", as none is defined. Leave out --profile`);
  }

  let report: InspectReport;
  try {
    report = await inspectFile(path, options);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return cannotRun(path, READ_FAULTS[code] ?? message);
  }
  if (report.size === 0) return cannotRun(path, "the file is empty");

  try {
    await print(options.json ? reportAsJson(report) : reportAsText(path, report));
  } catch (error) {
    // A reader such as `head` may leave early.
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "EPIPE") return cannotRun(path, `the report could not be written (${message})`);
  }
  return report.findings.some((finding) => finding.severity === "error") ? 1 : 0;
}
