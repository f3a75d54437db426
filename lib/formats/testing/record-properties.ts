import fc from "fast-check";
import { expect, it } from "vitest";
import type { RecordFile } from "../records";
import { SEEDED } from "./arbitraries";
import { encode } from "./fixtures";

export const phrase = (maxLength: number, extra = "é£") =>
  fc
    .string({ unit: fc.constantFrom(...`ABCxyz019 -${extra}`), minLength: 1, maxLength })
    .map((text) => text.trim() || "X");
export const orNull = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: null });
export const day = fc.integer({ min: 0, max: 30_000 }).map((days) => new Date(days * 864e5).toISOString().slice(0, 10));
export const amount = fc.nat(9999).map((pence) => (pence / 100).toFixed(2));

/** Every character but letters and digits goes into base 64, which an encoder is free to do. */
export const utf7 = (text: string): Buffer =>
  Buffer.from(
    text.replace(/\+|[^A-Za-z0-9 \r\n'(),./:?+-]+/g, (run) =>
      run === "+" ? "+-" : `+${encode(run, "utf-16be").toString("base64").replaceAll("=", "")}-`,
    ),
  );

const SAVED_AS = [
  (text: string) => encode(text),
  (text: string) => encode(`\ufeff${text.replaceAll("\r\n", "\n")}`),
  (text: string) => encode(text.replaceAll("\r\n", "\r"), "windows-1252"),
  (text: string) => encode(`\ufeff${text}\x1a`, "utf-16le"),
  (text: string) => encode(text, "utf-16be"),
  (text: string) => utf7(`\ufeff${text}`),
];

/** The properties that every record format has. */
export function recordProperties<V>(
  values: fc.Arbitrary<V>,
  write: (value: V) => string,
  read: (bytes: Uint8Array) => RecordFile<unknown>,
): void {
  it("reads back what it wrote, however the file was saved", () => {
    fc.assert(
      fc.property(values, fc.constantFrom(...SAVED_AS), (value, save) => {
        expect(read(save(write(value))).value).toEqual(value);
      }),
      SEEDED,
    );
  });

  it("gives a value or an error for any damage, with every finding inside the file", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), fc.uint8Array({ maxLength: 3 })), { maxLength: 5 });
    fc.assert(
      fc.property(values, fc.constantFrom(...SAVED_AS), edits, (value, save, changes) => {
        let bytes = save(write(value));
        for (const [place, removed, added] of changes) {
          const at = place % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
        }
        const file = read(bytes);
        expect(file.value === undefined).toBe(file.findings.some(({ severity }) => severity === "error"));
        expect(file.findings.filter(({ offset }) => !(offset >= 0 && offset <= bytes.length))).toEqual([]);
      }),
      SEEDED,
    );
  });
}
