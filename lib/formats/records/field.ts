import type { Problem, Reading } from "./reading";

export interface FieldSpec<T> {
  width: number;
  /** As its specification prints it. By default it is made from the field's key. */
  name?: string;
  /** Problems and notes continue a sentence that starts with the field's name. */
  read(text: string): Reading<T> | (Problem & { part: number });
  /** Gives exactly `width` characters. */
  write(value: T): Reading<string>;
  /** Set when the field is this many equal, numbered fields side by side. */
  parts?: number;
  /** What stands in for it when its record says that it need not be readable. */
  fallback?: T;
  /** What an optional field of this kind is filled with when it is not used. */
  padding?: " " | "0";
  /** What that filling means where the field is required, as `000000` is midnight. */
  filledMeans?: T;
}

export interface Field<T> extends FieldSpec<T> {
  named(name: string): this;
}

/** A constant or a filler: it has its place in the bytes and on the ruler, but none in the record's type. */
export interface FixedField extends Field<undefined> {
  fixed: true;
}

export function field<T>(spec: FieldSpec<T>): Field<T> {
  return {
    ...spec,
    named(name) {
      return { ...this, name };
    },
  };
}
