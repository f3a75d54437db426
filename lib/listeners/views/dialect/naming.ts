import { safeFilename } from "@/lib/mail/files/download";
import type { Parcel } from "../pickups";

const CONTROL_DIGITS = 5;
const MAX_DIGITS = 10;

/** How `ls` and `mget` name what they list. */
export interface Naming {
  prefix?: string;
  suffix?: string;
  minimal?: boolean;
  /** `sn`: the name, sender and reference come first. */
  spelt?: boolean;
}

export const controlOf = ({ number }: Parcel): string => String(number).padStart(CONTROL_DIGITS, "0");

/** A new generation of a mainframe's data set: the one name that does not say which entry it is. */
export function generationName({ prefix, suffix }: Naming): string | undefined {
  return prefix && suffix === "GDG" ? `${prefix}(+1)` : undefined;
}

export function nameOf(parcel: Parcel, naming: Naming = {}): string {
  const { prefix, suffix, minimal, spelt } = naming;
  const control = controlOf(parcel);
  if (prefix) return generationName(naming) ?? `${prefix}.${suffix ?? "FST"}${control}`;
  if (minimal) return `FST${control}`;
  const before = spelt ? [parcel.name, parcel.source, parcel.reference] : [];
  return safeFilename([...before, parcel.filename, control].join("."));
}

/** The entries that a name could stand for. A suffix may end with digits of its own. */
export function numbersIn(name: string): number[] {
  const digits = /\d*$/.exec(name.slice(-MAX_DIGITS))![0];
  return [...new Set([...digits].map((_, at) => Number(digits.slice(at))))];
}

/** By its control number, or by any name that it could have been listed under. */
export function answersTo(parcel: Parcel, name: string, naming: Naming): boolean {
  if (/^\d+$/.test(name)) return Number(name) === parcel.number;
  const namings = [naming, {}, { spelt: true }, { minimal: true }];
  return namings.some((each) => nameOf(parcel, each).toUpperCase() === name.toUpperCase());
}
