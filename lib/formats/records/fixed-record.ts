import type { Finding, Severity } from "../finding";
import type { Field, FixedField } from "./field";
import { withoutPadding } from "./field-types";
import { countOf } from "./reading";

type Table = Record<string, Field<unknown>>;
type Flat<T> = { [Key in keyof T]: T[Key] };
export type Values<T> = {
  [Key in keyof T as T[Key] extends FixedField ? never : Key]: T[Key] extends Field<infer Value> ? Value : never;
};
type NullableKey<V> = { [Key in keyof V]: null extends V[Key] ? Key : never }[keyof V];

/** A record as it is given to a writer: unused optional fields may be left out. */
export type Writable<V> = Flat<Omit<V, NullableKey<V>> & Partial<Pick<V, NullableKey<V>>>>;

/** The type of the records that a table reads. */
export type RecordOf<R> = R extends FixedRecord<infer V> ? V : never;

/**
 * How the rest of a record bears on one field. An `unchecked` field is kept if it can be read,
 * an `ignored` one never is, and neither can be at fault.
 */
export type FieldUse = "required" | "optional" | "unchecked" | "ignored";

export interface RecordRules<V> {
  /** Each function sees the fields that could be read. */
  use?: { [Key in keyof V]?: (record: Partial<V>) => FieldUse };
  /** Further rules. Each returns the rest of a sentence that starts with the field's name, if it is broken. */
  check?: { [Key in keyof V]?: (record: Partial<V>) => string | undefined };
}

export interface FieldPlace {
  key: string;
  name: string;
  /** Counted from 1. */
  column: number;
  width: number;
}

export interface LabelledField extends Omit<FieldPlace, "key"> {
  /** As written, without trailing spaces. */
  value: string;
}

export interface RecordFinding extends Finding {
  /** The field's key in its table. */
  field?: string;
  column?: number;
}

export interface RecordPlace {
  offset: number;
  line: number;
}

export interface RecordReading<V> extends RecordPlace {
  /** Present only when the record has no error. */
  value?: V;
  /** The fields that could be read. */
  partial: Partial<V>;
  findings: RecordFinding[];
}

export interface FixedRecord<V> {
  /** Without any line ending. */
  width: number;
  places: readonly FieldPlace[];
  read(text: string, place?: RecordPlace): RecordReading<V>;
  /** Throws a `FieldError` rather than cut or alter a value. */
  write(record: Writable<V>): string;
  label(text: string): LabelledField[];
  /** A finding about one field of the record at `place`. `problem` continues a sentence that starts with its name. */
  findingAt(place: RecordPlace, key: string, code: string, problem: string): RecordFinding;
}

/** A value that a writer refuses. */
export class FieldError extends Error {
  override name = "FieldError";
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

interface Slot extends FieldPlace {
  type: Field<unknown>;
}

type Loose = Record<string, unknown>;

const MISSING = "is not filled in, but this kind of record needs it";

/** As its specification prints it, or else made from its key. */
export function nameOf(key: string, type: Field<unknown>): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return type.name ?? words[0]!.toUpperCase() + words.slice(1);
}

function layOut(table: Table): Slot[] {
  let column = 1;
  return Object.entries(table).map(([key, type]) => {
    const slot = { key, name: nameOf(key, type), column, width: type.width, type };
    column += type.width;
    return slot;
  });
}

function placeOf({ key, name, column, width, type }: Slot, part = 0): FieldPlace {
  if (type.parts === undefined) return { key, name, column, width };
  const each = width / type.parts;
  return { key, name: `${name}${part + 1}`, column: column + part * each, width: each };
}

function textAt(text: string, { column, width }: FieldPlace): string {
  return text.slice(column - 1, column - 1 + width);
}

function finding(at: RecordPlace, place: FieldPlace, severity: Severity, code: string, problem: string): RecordFinding {
  const { key, name, column } = place;
  const message = `Line ${at.line}, column ${column}: ${name} ${problem}.`;
  return { severity, code, message, offset: at.offset + column - 1, line: at.line, element: name, field: key, column };
}

function readSlots(slots: Slot[], rules: RecordRules<Loose>, text: string, at: RecordPlace): RecordReading<Loose> {
  const partial: Loose = {};
  const findings: RecordFinding[] = [];
  const readings = slots.map((slot) => slot.type.read(textAt(text, slot)));
  readings.forEach((reading, index) => {
    if (reading.ok && reading.value !== undefined) partial[slots[index]!.key] = reading.value;
  });

  readings.forEach((reading, index) => {
    const slot = slots[index]!;
    const report = (severity: Severity, code: string, problem: string, part?: number): void => {
      findings.push(finding(at, placeOf(slot, part), severity, code, problem));
    };
    const use = rules.use?.[slot.key]?.(partial);
    if (use === "ignored" || use === "unchecked") {
      if (use === "ignored" || !reading.ok) partial[slot.key] = slot.type.fallback;
    } else if (!reading.ok) {
      report("error", "record.field", reading.problem, "part" in reading ? reading.part : 0);
    } else if (use === "required" && reading.value === null) {
      if (slot.type.filledMeans !== undefined && reading.note === undefined) partial[slot.key] = slot.type.filledMeans;
      else report("error", "record.missing", MISSING);
    } else {
      const broken = rules.check?.[slot.key]?.(partial);
      if (broken !== undefined) report("error", "record.rule", broken);
      else if (reading.note !== undefined) report("warning", "record.padding", reading.note);
    }
  });

  const sound = findings.every(({ severity }) => severity !== "error");
  return { offset: at.offset, line: at.line, value: sound ? partial : undefined, partial, findings };
}

function writeSlots(slots: Slot[], rules: RecordRules<Loose>, record: Loose): string {
  let text = "";
  for (const { key, name, type } of slots) {
    const refusal = (problem: string): FieldError => new FieldError(key, `${name} ${problem}.`);
    const value = record[key] ?? null;
    const nullable = type.fallback === null;
    if (value === null && !nullable && !("fixed" in type)) throw refusal(MISSING);
    const written = type.write(value);
    if (!written.ok) throw refusal(written.problem);
    if (nullable && rules.use?.[key]?.(record) === "required") {
      // All zeros or all spaces would be read back as nothing.
      const back = type.read(written.value);
      if (back.ok && back.value === null && value !== type.filledMeans) throw refusal(MISSING);
    }
    const broken = rules.check?.[key]?.(record);
    if (broken !== undefined) throw refusal(broken);
    text += written.value;
  }
  return text;
}

/** One table of fields, in order, that reads, writes, checks and labels a fixed-width record. */
export function fixedRecord<T extends Table>(
  table: T,
  rules: RecordRules<NoInfer<Flat<Values<T>>>> = {},
): FixedRecord<Flat<Values<T>>> {
  const slots = layOut(table);
  const looseRules = rules as RecordRules<Loose>;
  const width = slots.reduce((sum, slot) => sum + slot.width, 0);
  const places = slots.flatMap((slot) => Array.from({ length: slot.type.parts ?? 1 }, (_, n) => placeOf(slot, n)));
  return {
    width,
    places,
    read(text, at = { offset: 0, line: 1 }) {
      const reading = readSlots(slots, looseRules, text.padEnd(width), at) as RecordReading<Flat<Values<T>>>;
      if (text.length === width) return reading;
      // Every field after the gap is shifted, so faults in them would only mislead.
      const message = `Line ${at.line} has ${countOf(text.length, "character")}, but this record must have ${width}.`;
      const offset = at.offset + Math.min(text.length, width);
      const findings = [{ severity: "error" as const, code: "record.length", message, offset, line: at.line }];
      return { ...reading, value: undefined, findings };
    },
    write: (record) => writeSlots(slots, looseRules, record),
    label(text) {
      const excess = { key: "", name: "Past the end of the record", column: width + 1, width: text.length - width };
      return (excess.width > 0 ? [...places, excess] : places).map((place) => ({
        name: place.name,
        value: withoutPadding(textAt(text, place)),
        column: place.column,
        width: place.width,
      }));
    },
    findingAt: (at, key, code, problem) =>
      finding(
        at,
        places.find((place) => place.key === key)!,
        "error",
        code,
        problem,
      ),
  };
}
