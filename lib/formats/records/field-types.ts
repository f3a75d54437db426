import { isIsoDate } from "./calendar";
import { field, type Field, type FixedField } from "./field";
import { bad, good, listOf, quote, type Problem, type Reading } from "./reading";

export interface Alphabet {
  pattern: RegExp;
  description: string;
}

export const PRINTABLE: Alphabet = { pattern: /^[ -~]*$/, description: "printable ASCII" };
export const LETTERS: Alphabet = { pattern: /^[A-Za-z ]*$/, description: "letters" };
export const LETTERS_AND_DIGITS: Alphabet = { pattern: /^[A-Za-z0-9 ]*$/, description: "letters and digits" };

/** Only spaces are padding: `trimEnd` would also hide tabs and no-break spaces. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

function mustBe(expected: string, found: string): Problem {
  return bad(`is ${withoutPadding(found) === "" ? "blank" : quote(found)}, but must be ${expected}`);
}

function fixed(width: number, content: string, read: (text: string) => Reading<undefined>): FixedField {
  return Object.assign(field<undefined>({ width, read, write: () => good(content) }), { fixed: true as const });
}

/** Always the same text. It is read in either case. */
export function constant(value: string, width = value.length): FixedField {
  const content = value.padEnd(width);
  return fixed(width, content, (found) =>
    found.toUpperCase() === content.toUpperCase() ? good(undefined) : mustBe(quote(value), found),
  );
}

/** Written as spaces, and never a fault when read. */
export function filler(width: number): FixedField {
  return fixed(width, " ".repeat(width), () => good(undefined));
}

/** Left-justified and padded with spaces. Its case is kept. */
export function text(width: number, alphabet = PRINTABLE): Field<string> {
  const check = (value: string): Reading<string> => {
    if (value === "") return bad("is blank, but must be filled in");
    if (value.length > width) return mustBe(`at most ${width} characters`, value);
    return alphabet.pattern.test(value) ? good(value) : mustBe(`${alphabet.description} only`, value);
  };
  return field({
    width,
    read: (found) => check(withoutPadding(found)),
    write(value) {
      const checked = check(withoutPadding(value));
      return checked.ok ? good(checked.value.padEnd(width)) : checked;
    },
  });
}

/** Digits that name something, so that their leading zeros matter. A shorter value is padded with zeros. */
export function digits(width: number, { startingWith = "" } = {}): Field<string> {
  const expected = `${width} digits${startingWith && ` starting with ${startingWith}`}`;
  const fits = (value: string): boolean =>
    value.length === width && /^\d+$/.test(value) && value.startsWith(startingWith);
  return field({
    width,
    padding: "0",
    read: (found) => (fits(found) ? good(found) : mustBe(expected, found)),
    write(value) {
      const padded = value.padStart(width, "0");
      return value !== "" && fits(padded) ? good(padded) : mustBe(expected, value);
    },
  });
}

/** Digits that start at the left and are followed by spaces, as a telephone number is. */
export function leftDigits(width: number): Field<string> {
  const check = (value: string): Reading<string> =>
    /^\d+$/.test(value) && value.length <= width
      ? good(value)
      : mustBe(`up to ${width} digits with no space before or among them`, value);
  return field({
    width,
    read: (found) => check(withoutPadding(found)),
    write: (value) => (check(value).ok ? good(value.padEnd(width)) : check(value)),
  });
}

/** A whole number, right-justified and padded with zeros. */
export function integer(width: number, { min = 0 } = {}): Field<number> {
  const max = 10 ** width - 1;
  const expected = `a whole number from ${min} to ${max}`;
  return field({
    width,
    padding: "0",
    fallback: min,
    read: (found) => (/^\d+$/.test(found) && Number(found) >= min ? good(Number(found)) : mustBe(expected, found)),
    write: (value) =>
      Number.isInteger(value) && value >= min && value <= max
        ? good(String(value).padStart(width, "0"))
        : mustBe(expected, String(value)),
  });
}

/** One of a table's keys, which are in upper case. It is read in either case. */
export function oneOf<Code extends string>(table: Readonly<Record<Code, unknown>>): Field<Code> {
  const codes = Object.keys(table) as Code[];
  const width = Math.max(...codes.map((code) => code.length));
  const expected = listOf(codes, "or");
  return field({
    width,
    read(found) {
      const code = withoutPadding(found).toUpperCase() as Code;
      return codes.includes(code) ? good(code) : mustBe(expected, found);
    },
    write: (code) => (codes.includes(code) ? good(code.padEnd(width)) : mustBe(expected, code)),
  });
}

/** A date or time whose value is its digits with ISO 8601's punctuation, which `picture` shows. */
function punctuated(picture: string, noun: string, isValid: (value: string) => boolean): Field<string> {
  const bare = picture.replace(/[-:T]/g, "");
  return field({
    width: bare.length,
    read(found) {
      let next = 0;
      const value = picture.replace(/[YMDHS]/g, () => found[next++] ?? "");
      return isValid(value) ? good(value) : mustBe(`a real ${noun} as ${bare}`, found);
    },
    write: (value) => (isValid(value) ? good(value.replace(/\D/g, "")) : mustBe(`a real ${noun} as ${picture}`, value)),
  });
}

const isTime = (value: string): boolean => /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(value);

export function date(): Field<string> {
  return punctuated("YYYY-MM-DD", "date", isIsoDate);
}

export function time(): Field<string> {
  return { ...punctuated("HH:MM:SS", "time", isTime), padding: "0", filledMeans: "00:00:00" };
}

/** A wall-clock time with no zone. */
export function dateTime(): Field<string> {
  const isValid = (value: string): boolean =>
    isIsoDate(value.slice(0, 10)) && value[10] === "T" && isTime(value.slice(11));
  return punctuated("YYYY-MM-DDTHH:MM:SS", "date and time", isValid);
}

/** `null` when it holds only its padding: zeros for numbers, otherwise spaces. `orZeros` allows either. */
export function optional<T>(inner: Field<T>, { orZeros = false } = {}): Field<T | null> {
  const spaces = " ".repeat(inner.width);
  const zeros = "0".repeat(inner.width);
  const unused = inner.padding === "0" ? zeros : spaces;
  return field<T | null>({
    ...inner,
    fallback: null,
    read(found) {
      if (found === unused || (orZeros && found === zeros)) return good(null);
      if (found === spaces) return good(null, "is blank, where an unused number should be all zeros");
      return inner.read(found);
    },
    write: (value) => (value === null || value === "" ? good(unused) : inner.write(value)),
  });
}

/** `count` optional fields side by side, as a list of those that are used. */
export function repeated<T>(count: number, inner: Field<T>): Field<T[]> {
  const one = optional(inner);
  return field<T[]>({
    width: count * one.width,
    parts: count,
    read(found) {
      const values: T[] = [];
      let note: string | undefined;
      for (let part = 0; part < count; part++) {
        const reading = one.read(found.slice(part * one.width, (part + 1) * one.width));
        if (!reading.ok) return { ...reading, part };
        if (reading.value !== null) values.push(reading.value);
        note ??= reading.note;
      }
      return good(values, note);
    },
    write(values) {
      if (values.length > count) return bad(`has ${values.length} values, but there is room for ${count}`);
      let content = "";
      for (let part = 0; part < count; part++) {
        const written = one.write(values[part] ?? null);
        if (!written.ok) return written;
        content += written.value;
      }
      return good(content);
    },
  });
}
