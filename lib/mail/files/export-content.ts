import {
  DocumentChecker,
  type EdiDocument,
  envelopesOf,
  LINE_COLUMNS,
  lineRows,
  type NamedRecord,
  orderFromUniform,
  type CheckOptions,
  type UniformOrder,
} from "@/lib/formats";
import { csvLine } from "@/lib/platform/csv";

/* No database here: the browser's worker exports with this too. */

export type ExportKind = "json" | "csv";

export const EXPORT_TYPES: Record<ExportKind, string> = { json: "application/json", csv: "text/csv; charset=utf-8" };

export function exportName(filename: string, kind: ExportKind): string {
  return `${filename.replace(/\.\w+$/, "")}${kind === "csv" ? "-lines" : ""}.${kind}`;
}

/** A negative amount is a number, and must not be guarded as if it were a formula. */
function csvRow(cells: readonly string[]): string {
  return csvLine(cells.map((cell) => (/^-\d{1,12}(\.\d{1,4})?$/.test(cell) ? Number(cell) : cell)));
}

function* recordRows(records: NamedRecord[]): Generator<string> {
  const names = [...new Set(records.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  yield csvRow(["Record", "Line", ...names]);
  for (const { label, line, fields } of records) {
    const valueOf = (name: string): string =>
      fields.flatMap((field) => (field.name === name && field.value ? field.value : [])).join(" ");
    yield csvRow([label, String(line), ...names.map(valueOf)]);
  }
}

/** A file's documents or records as JSON, or their lines as CSV, holding one message at a time. Never a password. */
export async function* exportContent(
  bytes: AsyncIterable<Uint8Array>,
  kind: ExportKind,
  options: Pick<CheckOptions, "filename" | "profile" | "profileFor">,
): AsyncGenerator<string> {
  let [text, written] = [kind === "json" ? '{"documents": [' : "\uFEFF", 0];
  let records: NamedRecord[] | undefined;
  let value: unknown;
  const onDocument = (document: EdiDocument): void => {
    if (kind === "json") text += `${written > 0 ? "," : ""}\n${JSON.stringify(document)}`;
    else text += [...(written > 0 ? [] : [LINE_COLUMNS]), ...lineRows(document)].map(csvRow).join("");
    written++;
  };
  const checker = new DocumentChecker({ ...options, onDocument, onRecords: (...read) => ([records, value] = read) });
  for await (const chunk of bytes) {
    checker.push(chunk);
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  const outline = checker.end();
  const { format, encoding, findings } = outline;
  if (value && format === "uniform-order") onDocument(orderFromUniform(value as UniformOrder));
  if (kind === "csv") {
    yield written > 0 || records ? text : text + csvRow(LINE_COLUMNS);
    if (written === 0 && records) yield* recordRows(records);
    return;
  }
  const interchanges = envelopesOf(outline).map((each, at) => {
    const { sender, receiver, control, test, messageTypes } = each;
    return { format: each.format, sender, receiver, control, test, messageTypes, profile: outline.profiles[at] };
  });
  const named = records?.map(({ label, line, fields }) => ({
    label,
    line,
    fields: fields.map(({ name, value: given }) => ({ name, value: given })),
  }));
  yield `${text}\n],\n${JSON.stringify({ format, encoding, interchanges, records: named, findings }).slice(1)}\n`;
}
