import type { Finding, InspectReport, NamedRecord, ReportInterchange } from "@/lib/formats";
import { counted } from "@/lib/formats/counted";
import { columnsOf, ruler, RULER_WIDTH } from "@/lib/formats/records/ruler";
import type { Excerpt } from "./inspect-excerpts";

const TITLES: Record<InspectReport["format"], string> = {
  tradacoms: "TRADACOMS",
  edifact: "EDIFACT",
  x12: "X12",
  vda: "VDA",
  cps: "A CPS file",
  "cps-billing": "A CPS bill",
  "bic-returns": "BIC returns",
  "uniform-order": "A Uniform order",
  "uniform-ack": "A Uniform acknowledgement",
  "delivery-ack": "A partner delivery acknowledgement",
  feedback: "A feedback file",
  text: "Text, with no EDI interchange",
  binary: "Binary data",
};

/** The marks that reorder or break a line. */
const REORDERING = "\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069";
/** A terminal would obey these. */
const UNPRINTABLE = new RegExp(`[\\p{Cc}${REORDERING}]`, "gu");

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Writes unprintable characters as escapes, which are also valid in a JSON string. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

function* describeInterchange(interchange: ReportInterchange, number: number): Generator<string> {
  const { format, sender, receiver, control, test, complete, profile, messages } = interchange;
  const notes = [
    TITLES[format],
    ...(test ? ["test"] : []),
    ...(complete ? [] : ["incomplete"]),
    ...(profile ? [`profile ${profile}`] : []),
  ].join(", ");
  yield "";
  yield `Interchange ${number} (${notes}): ${sender || "(none)"} to ${receiver || "(none)"}, control ${control || "(none)"}`;
  for (const { type, reference, segmentCount, segments = [] } of messages) {
    yield `  ${type || "(no type)"} ${reference}, ${counted(segmentCount, "segment")}`;
    for (const { tag, elements } of segments) {
      yield `    ${tag.padEnd(3)}  ${elements.map((components) => components.join(" : ")).join(" | ")}`;
    }
  }
}

function* describeRecord({ label, line, text, fields }: NamedRecord): Generator<string> {
  const shown = text.slice(0, RULER_WIDTH).replace(UNPRINTABLE, "·");
  yield "";
  yield `${label} (line ${line})`;
  yield `  ${ruler(shown.length)}`;
  yield `  ${shown}`;
  for (const field of fields) yield `  ${columnsOf(field).padStart(7)}  ${field.name}: ${field.value}`.trimEnd();
}

const EXCERPT_WIDTH = 100;

/** A long line is cut to the stretch around the caret. */
function* describeExcerpt(line: number, { text, from, width }: Excerpt): Generator<string> {
  const start = from + Math.min(width, 40) > EXCERPT_WIDTH ? from - 40 : 0;
  const [before, after] = [start > 0 ? "…" : "", text.length > start + EXCERPT_WIDTH ? "…" : ""];
  const carets = "^".repeat(Math.max(Math.min(width, start + EXCERPT_WIDTH - from), 1));
  const gutter = String(line).padStart(5);
  yield `${gutter} | ${before}${text.slice(start, start + EXCERPT_WIDTH).replace(UNPRINTABLE, "·")}${after}`;
  yield `${" ".repeat(gutter.length)} | ${" ".repeat(before.length + from - start)}${carets}`;
}

function* describeFinding(path: string, finding: Finding, excerpt: Excerpt | undefined): Generator<string> {
  const { line, severity, message, code, expected, found, fix } = finding;
  yield `${path}:${line}: ${severity}: ${message} [${code}]`;
  if (excerpt) yield* describeExcerpt(line, excerpt);
  if (expected !== undefined) yield `      = expected ${expected || "nothing"}, found ${found || "nothing"}`;
  if (fix) yield `      = fix: ${fix.description}`;
  if (excerpt) yield "";
}

function* describeReport(path: string, report: InspectReport, excerpts: Map<Finding, Excerpt>): Generator<string> {
  const { format, encoding, size, interchanges, records = [], findings } = report;
  yield `${path}: ${[TITLES[format], ...(format === "binary" ? [] : [encoding]), counted(size, "byte")].join(", ")}`;
  for (const [i, interchange] of interchanges.entries()) yield* describeInterchange(interchange, i + 1);
  for (const record of records) yield* describeRecord(record);
  yield "";
  for (const finding of findings) yield* describeFinding(path, finding, excerpts.get(finding));
  const count = (severity: string): string => counted(findings.filter((f) => f.severity === severity).length, severity);
  yield findings.length === 0 ? "No findings." : `${count("error")}, ${count("warning")}.`;
}

/** The report for a person, a line at a time. */
export function* reportAsText(path: string, report: InspectReport, excerpts: Map<Finding, Excerpt>): Generator<string> {
  for (const line of describeReport(path, report, excerpts)) yield `${printable(line)}\n`;
}

const isList = (item: unknown): boolean =>
  Array.isArray(item) && typeof item[0] === "object" && !Array.isArray(item[0]);

function isSmall(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (isList(value)) return false;
  for (const key in value) if (isList(value[key as keyof object])) return false;
  return true;
}

/** JSON escapes its own line breaks, so those in a piece are the layout's. */
const UNPRINTABLE_IN_JSON = new RegExp(`[\\x7f-\\x9f${REORDERING}]`, "g");
const PIECE_LENGTH = 16 * 1024;

function* jsonPieces(value: unknown, indent: string): Generator<string> {
  if (isSmall(value)) return yield JSON.stringify(value);
  const keys = Array.isArray(value) ? undefined : Object.keys(value as object);
  const items: unknown[] = keys ? Object.values(value as object) : (value as unknown[]);
  const inner = `${indent}  `;
  const between = `,\n${inner}`;
  let piece = `${keys ? "{" : "["}\n${inner}`;
  for (let at = 0; at < items.length; at++) {
    if (at > 0) piece += between;
    if (keys) piece += `"${keys[at]}": `;
    const small = isSmall(items[at]);
    // Small items go out many at a time, as each piece must pass up through every level.
    if (small) piece += JSON.stringify(items[at]);
    if (small && piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
    if (!small) yield* jsonPieces(items[at], inner);
  }
  yield `${piece}\n${indent}${keys ? "}" : "]"}`;
}

/** The report as JSON, a segment or finding to a line. In pieces, as a large one would not fit in a string. */
export function* reportAsJson(report: InspectReport): Generator<string> {
  const records = report.records?.map(({ label, line, fields }) => ({
    label,
    line,
    fields: fields.map(({ name, value }) => ({ name, value })),
  }));
  for (const piece of jsonPieces(records ? { ...report, records } : report, "")) {
    yield piece.replace(UNPRINTABLE_IN_JSON, escaped);
  }
  yield "\n";
}
