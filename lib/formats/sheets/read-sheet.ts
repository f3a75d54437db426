import { listOf, quote } from "../records";
import { decodeText } from "./decode-text";
import { findHeader, mapColumns } from "./map-columns";
import { textGrid } from "./text-grid";
import {
  megabytes,
  Refusal,
  SHEET_LIMITS,
  sheetFinding,
  type Sheet,
  type SheetLimits,
  type SheetOptions,
} from "./types";
import type { Worksheet } from "./xlsx-grid";

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);

function refused<Key extends string>(error: unknown): Sheet<Key> {
  if (!(error instanceof Refusal)) throw error;
  return { positions: {}, rows: [], findings: [error.finding] };
}

function checkSize(size: number, limits: SheetLimits): void {
  if (size <= limits.bytes) return;
  throw new Refusal("sheet.limit", `The file is larger than ${megabytes(limits.bytes)}. Split it into smaller files.`);
}

/** Reads separated text: a file's bytes, or a string that was pasted. It never throws on bad input. */
export function readTextSheet<Key extends string>(input: Uint8Array | string, options: SheetOptions<Key>): Sheet<Key> {
  const limits = { ...SHEET_LIMITS, ...options.limits };
  try {
    checkSize(input.length, limits);
    const pasted = typeof input === "string";
    const bytes = pasted ? new TextEncoder().encode(input) : input;
    if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      const message = "The file is an old XLS workbook, or has a password. Save it as XLSX or CSV with no password.";
      throw new Refusal("sheet.unreadable", message);
    }
    const decoded = decodeText(bytes, pasted ? "utf-8" : options.encoding);
    const { rows, separator } = textGrid(decoded, limits, (top) => findHeader(top, options.columns)?.score ?? 0);
    const sheet = mapColumns(rows, options, limits);
    if (decoded.guessed) {
      const message = "The file is not UTF-8, so it is read as Windows-1252. If letters look wrong, save it as UTF-8.";
      sheet.findings.push(sheetFinding("warning", "sheet.encoding", message));
    }
    return { ...sheet, source: { kind: "text", encoding: decoded.encoding, separator } };
  } catch (error) {
    return refused(error);
  }
}

/** The named worksheet, or else those that have the columns, best first. */
function candidates<Key extends string>(worksheets: Worksheet[], options: SheetOptions<Key>): Worksheet[] {
  if (options.worksheet !== undefined) {
    const named = worksheets.filter(({ name }) => name === options.worksheet);
    if (named.length > 0) return named;
    const names = listOf(
      worksheets.map(({ name }) => quote(name)),
      "and",
    );
    throw new Refusal("sheet.worksheet", `The workbook has no sheet ${quote(options.worksheet)}, only ${names}.`);
  }
  const scored = worksheets
    .map((worksheet) => ({ worksheet, score: findHeader(worksheet.rows, options.columns)?.score ?? 0 }))
    .filter(({ score }) => score > 0)
    .toSorted((a, b) => b.score - a.score);
  return scored.length > 0 ? scored.map(({ worksheet }) => worksheet) : worksheets.slice(0, 1);
}

/** Reads a table in any form, telling XLSX from text by its content. It never throws on bad input. */
export async function readSheet<Key extends string>(
  input: Uint8Array | string,
  options: SheetOptions<Key>,
): Promise<Sheet<Key>> {
  if (typeof input === "string" || !startsWith(input, 0x50, 0x4b, 3, 4)) return readTextSheet(input, options);
  const limits = { ...SHEET_LIMITS, ...options.limits };
  try {
    checkSize(input.length, limits);
    // Loaded here, so that a command which reads no workbook starts without the library.
    const { xlsxGrids } = await import("./xlsx-grid");
    const [chosen = { name: "", rows: [] }, ...others] = candidates(await xlsxGrids(input, limits), options);
    const sheet = mapColumns(chosen.rows, options, limits);
    for (const { name } of others) {
      const message = `Sheet ${quote(name)} has some of the same columns, but only ${quote(chosen.name)} is read.`;
      sheet.findings.push(sheetFinding("warning", "sheet.worksheet", message));
    }
    return { ...sheet, source: { kind: "xlsx", worksheet: chosen.name } };
  } catch (error) {
    return refused(error);
  }
}
