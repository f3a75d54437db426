import type { Finding } from "../finding";
import {
  countOf,
  findingOn,
  MAX_RECORDS_READ,
  quote,
  readRecordFile,
  RecordLog,
  splitCells,
  strayRecord,
  TOP,
  type DelimitedRecord,
  type RecordFile,
  type TextLine,
} from "../records";
import { ORDER_SEGMENTS, type OrderSegment, type OrderSegmentKey, type UniformOrder } from "./order-layouts";

type Found = { [Key in OrderSegmentKey]?: OrderSegment<Key> };

/** A vendor may ask for the order inside an X12 envelope, which the scanner checks. */
const ENVELOPE = ["ISA", "GS", "ST", "SE", "GE", "IEA"];

export function isUniformOrder(head: string): boolean {
  return /^\s*BEG\*\d*\*/i.test(head);
}

/** Segments end at "~", and line breaks mean nothing. In a file with no "~", each line is a segment. */
function segmentsOf(lines: TextLine[]): TextLine[] {
  if (!lines.some(({ text }) => text.includes("~"))) return lines;
  const segments: TextLine[] = [];
  let open: TextLine | undefined;
  for (const { text, offset, line } of lines) {
    for (const { 1: piece, 2: ending, index } of text.matchAll(/([^~]*)(~|$)/g)) {
      if (segments.length > MAX_RECORDS_READ) return segments;
      if (open) open.text += piece;
      else if (piece!.trim() !== "") segments.push((open = { text: piece!, offset: offset + index, line, ending: "" }));
      if (ending) open = undefined;
    }
  }
  return segments;
}

function totalsFindings(totals: Partial<OrderSegment<"CTT">>, items: OrderSegment<"PO1">[], at: TextLine): Finding[] {
  const ordered = items.reduce((sum, item) => sum + item.quantity, 0);
  const checks = [
    ["totals.line-count", totals.lineCount, items.length, `the order has ${countOf(items.length, "item line")}`],
    ["totals.quantity", totals.totalQuantity, ordered, `the quantities of its items add up to ${ordered}`],
  ] as const;
  return checks
    .filter(([, said, actual]) => said !== undefined && !Number.isNaN(actual) && said !== actual)
    .map(([code, said, , fact]) => findingOn(at, "error", code, `CTT, on line ${at.line}, says ${said}, but ${fact}.`));
}

function orderOf(found: Found, lines: UniformOrder["lines"]): UniformOrder | undefined {
  const { BEG: header, "N1*BT": billTo, "N1*ST": shipTo, N2, N3, N4 } = found;
  if (!header || !billTo) return undefined;
  const additionalName = N2?.additionalName ?? null;
  return {
    orderNumber: header.orderNumber,
    release: header.release,
    waiveMinimums: header.extra === "WM",
    date: header.date,
    startShipDate: found["DTM*010"]?.date ?? null,
    cancelDate: found["DTM*001"]?.date ?? null,
    account: billTo.account,
    store: billTo.store,
    shipMethod: found.TD5?.method ?? null,
    promotionCode: found.REF?.promotionCode ?? null,
    shipTo: shipTo && N3 && N4 ? { name: shipTo.name, store: shipTo.store, additionalName, ...N3, ...N4 } : null,
    lines,
  };
}

function readLines(lines: TextLine[]): Omit<RecordFile<UniformOrder>, "encoding"> {
  const log = new RecordLog();
  const { records, findings } = log;
  const found: Record<string, object> = {};
  const items: OrderSegment<"PO1">[] = [];
  const numbers = new Set<number>();
  for (const segment of segmentsOf(lines)) {
    const cells = splitCells(segment.text, "*");
    const tag = cells[0]!.value.toUpperCase();
    const key = tag === "DTM" || tag === "N1" ? `${tag}*${cells[1]?.value.toUpperCase() ?? ""}` : tag;
    const where = `${quote(key)}, on line ${segment.line},`;
    if (ENVELOPE.includes(tag)) {
      // ISA can hold a password.
      records.push(strayRecord({ ...segment, text: tag }, "Envelope"));
    } else if (!Object.hasOwn(ORDER_SEGMENTS, key)) {
      log.stray(segment, `${where} is not a segment of a Uniform order.`);
    } else if (found.CTT) {
      log.stray(segment, `${where} comes after CTT, which ends the order. A file holds one order.`);
    } else if (key === "PO1") {
      const item = log.read(ORDER_SEGMENTS.PO1, segment, cells).partial as OrderSegment<"PO1">;
      if (item.lineNumber !== undefined && numbers.has(item.lineNumber)) {
        const message = `${where} uses item number ${item.lineNumber} again, so an acknowledgement could not tell them apart.`;
        findings.push(findingOn(segment, "warning", "uniform.line-number", message));
      }
      numbers.add(item.lineNumber);
      items.push((found.PO1 = item));
    } else if (found[key]) {
      log.stray(segment, `${where} comes a second time, but an order has only one.`);
    } else {
      const table: DelimitedRecord<object> = ORDER_SEGMENTS[key as OrderSegmentKey];
      found[key] = log.read(table, segment, cells).partial;
      if (key === "CTT") findings.push(...totalsFindings(found[key], items, segment));
    }
  }

  const dropShip: OrderSegmentKey[] = ["N1*ST", "N3", "N4"];
  const needed: OrderSegmentKey[] = ["BEG", "N1*BT", "PO1", "CTT"];
  if (found.N2 || dropShip.some((key) => found[key])) needed.push(...dropShip);
  for (const key of needed.filter((key) => !found[key])) {
    const message = `The order has no ${key} segment (${ORDER_SEGMENTS[key].label.toLowerCase()}), but must have one.`;
    findings.push(findingOn((key === "CTT" && records.at(-1)) || TOP, "error", "uniform.missing", message));
  }
  return { value: orderOf(found, items), records, findings };
}

/** Reads an order of Uniform Direct EDI, bare or in an X12 envelope, in any encoding. It never throws. */
export function readUniformOrder(bytes: Uint8Array): RecordFile<UniformOrder> {
  return readRecordFile(bytes, readLines);
}
