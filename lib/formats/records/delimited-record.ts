import type { Severity } from "../finding";
import type { Field } from "./field";
import { withoutPadding } from "./field-types";
import { FieldError, nameOf, type RecordFinding, type Values, type Writable } from "./fixed-record";
import { countOf, listOf, quote } from "./reading";
import { findingOn, type NamedRecord, type TextLine } from "./text-file";

/** One value of a delimited record, and the columns that it takes up there. */
export interface Cell {
  value: string;
  column: number;
  width: number;
}

type Loose = Record<string, unknown>;

export interface DelimitedRules<V> {
  /** Each returns the rest of a sentence that starts with the field's name, if it is broken. */
  check?: { [Key in keyof V]?: (record: Partial<V>) => string | undefined };
  /** A record that is short of fields may have lost empty ones anywhere, not only at its end. */
  realign?: boolean;
}

export interface DelimitedReading<V> {
  /** Present only when the record has no error. */
  value?: V;
  partial: Partial<V>;
  record: NamedRecord;
  findings: RecordFinding[];
}

export interface DelimitedRecord<V> {
  label: string;
  read(line: TextLine, cells: Cell[]): DelimitedReading<V>;
  /** Its values in order. Throws a `FieldError` rather than cut or alter one, or if one holds any of `reserved`. */
  write(record: Writable<V>, reserved?: string): string[];
}

export type DelimitedValue<R> = R extends DelimitedRecord<infer V> ? V : never;

/** Finding where the empty fields were lost is slow, so later lines are read as they stand. */
const REALIGNED_LINES = 10_000;

/** More than any table has. The last cell keeps the rest of a longer line. */
const MAX_CELLS = 64;

/** With `quoted`, a cell in double quotes may hold the separator, as in CSV. */
export function splitCells(text: string, separator: string, { quoted = false } = {}): Cell[] {
  const cells: Cell[] = [];
  for (let start = 0; start <= text.length;) {
    const inner = quoted ? /^ *"((?:[^"]|""){0,1000})" */.exec(text.slice(start, start + 2100)) : null;
    const next = cells.length < MAX_CELLS ? text.indexOf(separator, start + (inner?.[0].length ?? 0)) : -1;
    const width = (next < 0 ? text.length : next) - start;
    const value = inner?.[0].length === width ? inner[1]!.replaceAll('""', '"') : text.slice(start, start + width);
    cells.push({ value: value.trim(), column: start + 1, width });
    start += width + 1;
  }
  return cells;
}

/** One table of fields, in order, that reads, writes, checks and labels a delimited record. */
export function delimitedRecord<T extends Record<string, Field<unknown>>>(
  label: string,
  table: T,
  rules: DelimitedRules<NoInfer<Values<T>>> = {},
): DelimitedRecord<{ [Key in keyof Values<T>]: Values<T>[Key] }> {
  const slots = Object.entries(table).map(([key, type]) => ({ key, type, name: nameOf(key, type) }));
  const checks = (rules.check ?? {}) as Record<string, (record: Loose) => string | undefined>;

  function readAs(line: TextLine, cells: (Cell | undefined)[]): DelimitedReading<Loose> {
    const partial: Loose = {};
    const findings: RecordFinding[] = [];
    let column = 1;
    const fields = slots.map(({ name }, index) => {
      const cell = cells[index] ?? { value: "", column, width: 0 };
      column = cell.column + cell.width;
      return { name, ...cell };
    });
    const readings = slots.map((slot, index) => slot.type.read(fields[index]!.value));
    readings.forEach((reading, index) => {
      if (reading.ok && reading.value !== undefined) partial[slots[index]!.key] = reading.value;
    });
    readings.forEach((reading, index) => {
      const { key, name } = slots[index]!;
      const { column, value } = fields[index]!;
      const report = (severity: Severity, code: string, problem: string): void => {
        const place = { line: line.line, offset: line.offset + column - 1 };
        const message = `Line ${line.line}, column ${column}: ${name} ${problem}.`;
        findings.push({ ...findingOn(place, severity, code, message), element: name, field: key, column });
      };
      if (!reading.ok && value === "") return report("error", "record.missing", "is empty, but must be filled in");
      if (!reading.ok) return report("error", "record.field", reading.problem);
      const broken = checks[key]?.(partial);
      if (broken !== undefined) report("error", "record.rule", broken);
      else if (reading.note !== undefined) report("warning", "record.doubt", reading.note);
    });
    const sound = findings.every(({ severity }) => severity !== "error");
    const record = { label, text: line.text, offset: line.offset, line: line.line, fields };
    return { value: sound ? partial : undefined, partial, record, findings };
  }

  /** Each way to spread the cells over the table so that every field can be read, leftmost first. */
  function* spreads(cells: Cell[], index = 0): Generator<(Cell | undefined)[]> {
    const slot = slots[index];
    if (!slot) return yield [];
    const [first, ...rest] = cells;
    if (first && slot.type.read(first.value).ok) for (const tail of spreads(rest, index + 1)) yield [first, ...tail];
    if (cells.length < slots.length - index && slot.type.read("").ok) {
      for (const tail of spreads(cells, index + 1)) yield [undefined, ...tail];
    }
  }

  function realigned(line: TextLine, cells: Cell[]): DelimitedReading<Loose> | undefined {
    let best: { reading: DelimitedReading<Loose>; spread: (Cell | undefined)[] } | undefined;
    for (const spread of spreads(cells)) {
      const reading = readAs(line, spread);
      if (reading.value && reading.findings.length < (best?.reading.findings.length ?? Infinity)) {
        best = { reading, spread };
      }
      if (best?.reading.findings.length === 0) break;
    }
    if (!best) return undefined;
    const { reading, spread } = best;
    const lost = slots.filter((_, index) => !spread[index]).map(({ name }) => name);
    const message = `Line ${line.line} has ${countOf(cells.length, "field")}, but should have ${slots.length}. It was read as if it had left out ${listOf(lost, "and")}.`;
    return { ...reading, findings: [findingOn(line, "warning", "record.short", message), ...reading.findings] };
  }

  function read(line: TextLine, all: Cell[]): DelimitedReading<Loose> {
    const cells = all.slice(0, all.findLastIndex(({ value }) => value !== "") + 1);
    const reading = readAs(line, all);
    const extra = cells.slice(slots.length);
    if (extra.length === 0) {
      const short = rules.realign && !reading.value && cells.length < slots.length && line.line <= REALIGNED_LINES;
      return (short && realigned(line, cells)) || reading;
    }
    reading.record.fields.push(...extra.map((cell) => ({ name: "Past the end of the record", ...cell })));
    const message = `Line ${line.line} has ${countOf(cells.length, "field")}, but this record has only ${slots.length}. A value may hold the separator.`;
    return { ...reading, value: undefined, findings: [findingOn(line, "error", "record.length", message)] };
  }

  function write(record: Loose, reserved = ""): string[] {
    return slots.map(({ key, name, type }) => {
      const refusal = (problem: string): FieldError => new FieldError(key, `${name} ${problem}.`);
      const value = record[key] ?? null;
      if (value === null && type.fallback !== null && !("fixed" in type)) throw refusal("must be filled in");
      const written = type.write(value);
      if (!written.ok) throw refusal(written.problem);
      const clash = [...reserved].find((character) => written.value.includes(character));
      if (clash) throw refusal(`holds ${quote(clash)}, which this format uses as a separator`);
      const broken = checks[key]?.(record);
      if (broken !== undefined) throw refusal(broken);
      return withoutPadding(written.value);
    });
  }

  return { label, read, write } as DelimitedRecord<Values<T>>;
}

/** A line that belongs to no table. */
export function strayRecord({ text, offset, line }: TextLine, label = "Unknown record"): NamedRecord {
  const fields = [{ name: "Text", value: withoutPadding(text), column: 1, width: text.length }];
  return { label, text, offset, line, fields };
}

/** Gathers what a format's tables make of each line. */
export class RecordLog {
  readonly records: NamedRecord[] = [];
  readonly findings: RecordFinding[] = [];

  read<V>(table: DelimitedRecord<V>, line: TextLine, cells: Cell[]): DelimitedReading<V> {
    const reading = table.read(line, cells);
    this.records.push(reading.record);
    this.findings.push(...reading.findings);
    return reading;
  }

  stray(line: TextLine, message: string, severity: Severity = "error"): void {
    this.records.push(strayRecord(line));
    this.findings.push(findingOn(line, severity, "record.unexpected", message));
  }
}
