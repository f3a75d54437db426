import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { InspectReport } from "@/lib/formats";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

interface Expected {
  interchanges: { format: string; sender: string; receiver: string; control: string; messages: string[] }[];
  faults: string[];
}

/** A file that expected.json leaves out: its format, how many messages it has, and the codes that it must raise. */
type Truth = [format: string, messages: number, ...codes: string[]];

const OTHER_FILES: Record<string, Truth> = {
  "corpus/staedi/simple_with_binary_segment.edi": ["x12", 1],
  "corpus/edi.net/tradacoms.order9.edi": ["tradacoms", 4, "header.receiver", "header.sender"],
  "corpus/edi.net/edifact.D95B.CUSCAR.EDI": ["edifact", 1, "envelope.segment-count", "header.message-type"],
  "corpus/edi.net/edifact.D01B.IFCSUM.NewLines.EDI": ["edifact", 1, "envelope.segment-count"],
  "corpus/oboe/Tradacoms.ORDER": ["tradacoms", 4, "envelope.unterminated"],
  "samples/bic-invoice.edi": ["tradacoms", 4],
  "samples/bic-orders.edi": ["tradacoms", 4],
  "samples/bic-price-availability.edi": ["tradacoms", 4],
  "samples/bq-asn.edi": ["tradacoms", 3],
  "samples/bq-store-order.edi": ["tradacoms", 3],
  "samples/ms-customer-order.edi": ["tradacoms", 3],
  "samples/ms-depot-split.edi": ["tradacoms", 3],
  "samples/ms-final-order.edi": ["tradacoms", 3],
};

/** The samples of record formats: the format of each, and every code that it must raise. */
const RECORD_FILES: Record<string, [format: string, ...codes: string[]]> = {
  "samples/a10532_edi_106.txt": ["uniform-order", "record.short"],
  "samples/Transactions_to_31-10-2001_for_A._N._OPERATOR_PLC_(123).csv": ["cps-billing"],
};

/** Throws if the command fails, or if its exit code disagrees with its findings. */
async function inspect(path: string): Promise<InspectReport> {
  const { code, stdout, stderr } = await new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [CLI, "inspect", path, "--json"], (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
  if (stdout === "") throw new Error(`inspect exited ${code} with no report: ${stderr.trim()}`);
  const report = JSON.parse(stdout) as InspectReport;
  const wanted = report.findings.some((finding) => finding.severity === "error") ? 1 : 0;
  if (code !== wanted) throw new Error(`inspect exited ${code}, but its findings call for ${wanted}`);
  return report;
}

function codesOf(report: InspectReport, pattern: RegExp): string[] {
  return [...new Set(report.findings.map((finding) => finding.code).filter((code) => pattern.test(code)))].sort();
}

function compare(found: unknown, expected: unknown): void {
  const [a, b] = [JSON.stringify(found), JSON.stringify(expected)];
  if (a !== b) throw new Error(`expected ${b}, found ${a}`);
}

function checkExpected(report: InspectReport, expected: Expected): void {
  compare(
    report.interchanges.map((i) => [i.format, i.sender, i.receiver, i.control, i.messages.map(({ type }) => type)]),
    expected.interchanges.map((i) => [i.format, i.sender, i.receiver, i.control, i.messages]),
  );
  compare(codesOf(report, /^envelope\./), expected.faults.toSorted());
}

function checkTruth(report: InspectReport, [format, messages, ...codes]: Truth): void {
  compare(
    report.interchanges.map((i) => ({ format: i.format, complete: i.complete, messages: i.messages.length })),
    [{ format, complete: true, messages }],
  );
  // Printed location codes often fail their check digit, which is only a warning.
  compare(codesOf(report, /^(envelope|structure|syntax|limit|header(?!\.check-digit))\./), codes);
}

/** Runs the built `postroom inspect` on every file of the corpus and every sample. */
export async function checkInspect(sharedDir: string): Promise<{ passed: number; failures: string[] }> {
  const corpus: Record<string, Expected> = JSON.parse(await readFile(join(sharedDir, "corpus/expected.json"), "utf8"));
  const checks = new Map<string, (report: InspectReport) => void>();
  for (const [name, expected] of Object.entries(corpus))
    checks.set(`corpus/${name}`, (r) => checkExpected(r, expected));
  for (const [name, truth] of Object.entries(OTHER_FILES)) checks.set(name, (r) => checkTruth(r, truth));
  for (const [name, truth] of Object.entries(RECORD_FILES))
    checks.set(name, (r) => compare([r.format, ...codesOf(r, /./)], truth));

  const failures = (await readdir(sharedDir, { recursive: true }))
    .filter((name) => /^(corpus\/.+\/.+|samples\/.+)$/.test(name) && !checks.has(name))
    .map((name) => `${name}: nothing says what to expect of this file`);
  let passed = 0;
  for (const [name, check] of checks) {
    try {
      check(await inspect(join(sharedDir, name)));
      passed++;
    } catch (error) {
      failures.push(`${name}: ${(error as Error).message}`);
    }
  }
  return { passed, failures };
}
