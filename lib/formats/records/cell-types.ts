import { isIsoDate, isoDate } from "./calendar";
import { field, type Field } from "./field";
import { text, type Alphabet } from "./field-types";
import { bad, good, quote, type Reading } from "./reading";

/** Fields for delimited records, whose width is the most that they may hold. */

const NO_CONTROLS: Alphabet = { pattern: /^[^\p{Cc}\ufffd]*$/u, description: "readable characters" };

export function words(width: number): Field<string> {
  return text(width, NO_CONTROLS);
}

/** Text of one shape, kept as it is written. */
export function shaped(width: number, pattern: RegExp, expected: string): Field<string> {
  const check = (value: string): Reading<string> =>
    pattern.test(value) ? good(value) : bad(`is ${quote(value)}, but must be ${expected}`);
  return field({ width, read: check, write: check });
}

export function numeral(width: number): Field<string> {
  return shaped(width, new RegExp(`^\\d{1,${width}}$`), `up to ${width} digits`);
}

export function quantity(width: number): Field<number> {
  const digits = shaped(width, new RegExp(`^\\d{1,${width}}$`), `a whole number of up to ${width} digits`);
  return field({
    width,
    read(found) {
      const reading = digits.read(found);
      return reading.ok ? good(Number(found)) : reading;
    },
    write: (value) => digits.write(String(value)),
  });
}

/** Kept as text, so that it stays exact. */
export function decimal(whole: number, places: number): Field<string> {
  const pattern = new RegExp(`^(?=.)\\d{0,${whole}}(\\.\\d{1,${places}})?$`);
  return shaped(
    whole + places + 1,
    pattern,
    `a number with up to ${whole} digits before its point and ${places} after`,
  );
}

/** A date whose value is `YYYY-MM-DD`. A two-digit year lies between 1970 and 2069. */
export function writtenDate(picture: string, pattern: RegExp, write: (iso: string) => string): Field<string> {
  const read = (found: string): Reading<string> => {
    const { year = "", month, day } = pattern.exec(found)?.groups ?? {};
    const century = year.length === 2 ? (year < "70" ? 2000 : 1900) : 0;
    const date = isoDate(century + Number(year), Number(month), Number(day));
    return date ? good(date) : bad(`is ${quote(found)}, but must be a real date as ${picture}`);
  };
  return field({
    width: picture.length,
    read,
    write(value) {
      const back = isIsoDate(value) ? read(write(value)) : undefined;
      const exact = back?.ok && back.value === value;
      return exact ? good(write(value)) : bad(`is ${quote(value)}, which cannot be written as ${picture}`);
    },
  });
}

/** `null` when it is empty. */
export function maybe<T>(inner: Field<T>): Field<T | null> {
  return field<T | null>({
    ...inner,
    fallback: null,
    read: (found) => (found === "" ? good(null) : inner.read(found)),
    write: (value) => (value === null || value === "" ? good("") : inner.write(value)),
  });
}

/** Also reads a form that its specification's examples use, with a warning. It is never written. */
export function alsoReading<F extends Field<unknown>>(inner: F, other: (found: string) => Reading<unknown> | false): F {
  return { ...inner, read: (found: string) => other(found) || inner.read(found) };
}
