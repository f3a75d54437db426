import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  applyFixes,
  checkFile,
  DocumentChecker,
  labelSegment,
  lineRows,
  readAcknowledgements,
  readDocuments,
  workOutInvoice,
} from "./index";
import type { EdiDocument } from "./index";
import { documentsIn } from "./testing/arbitraries";
import { bytes, DELIVERY, INVOICE, ORDER, PRICES, RESPONSE, write } from "./testing/fixtures";

const FORMATS = ["tradacoms", "edifact", "x12"] as const;
const seed = 20260302;

function without(value: unknown, ...keys: string[]): unknown {
  return JSON.parse(JSON.stringify(value, (key, item: unknown) => (keys.includes(key) ? undefined : item)));
}

describe.each(FORMATS)("%s", (format) => {
  it.each(Object.entries(documentsIn(format).kinds))(
    "reads back the %s that it wrote, with no finding",
    (_, arbitrary) => {
      const property = fc.property(arbitrary, (document) => {
        const { documents, findings } = readDocuments(bytes(write(format, document)), { profile: null });
        expect(findings).toEqual([]);
        const worked = document.kind === "invoice" ? workOutInvoice(document) : document;
        const expected = {
          ...worked,
          lines: worked.lines.map((line, i) => ({ ...line, number: documents[0]?.lines[i]?.number })),
        };
        // Only TRADACOMS states every one of an invoice's amounts.
        const ignored = format === "tradacoms" ? [] : ["subtotals", "totals"];
        expect(without(documents, "source", "origin", ...ignored)).toEqual(without([expected], ...ignored));
        if ("totals" in worked)
          expect(documents[0]).toMatchObject({ totals: { payable: worked.totals?.payable, vat: worked.totals?.vat } });
      });
      fc.assert(property, { seed, numRuns: 40 });
    },
  );
});

const FILES = [
  write("tradacoms", [INVOICE, INVOICE], "bic"),
  write("tradacoms", ORDER, "ms"),
  write("tradacoms", PRICES, "bic"),
  write("tradacoms", DELIVERY, "bq-asn", { receiver: { id: "5013546018962" } }),
  write("edifact", [ORDER, RESPONSE, DELIVERY, INVOICE]),
  write("x12", [ORDER, RESPONSE, DELIVERY, INVOICE]),
];

const PIECES = [
  "",
  "+",
  ":",
  "'",
  "*",
  "~",
  "?",
  "-",
  ".",
  "0",
  "9".repeat(60),
  "é",
  "\n",
  "constructor",
  "MTR=",
  "UNS+S'",
  "HL*1*1*I~",
];
const edit = fc.record({ at: fc.nat(), drop: fc.nat(12), put: fc.constantFrom(...PIECES) });
const mutated = fc
  .tuple(fc.constantFrom(...FILES), fc.array(edit, { minLength: 1, maxLength: 8 }))
  .map(([file, edits]) =>
    bytes(
      edits.reduce(
        (text, { at, drop, put }) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + drop),
        file,
      ),
    ),
  );

it("gives the same findings and documents for any chunking", () => {
  const property = fc.property(mutated, fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 }), (file, sizes) => {
    const documents: EdiDocument[] = [];
    const checker = new DocumentChecker({ onDocument: (document) => documents.push(document) });
    for (let at = 0, i = 0; at < file.length; i++) checker.push(file.subarray(at, (at += sizes[i % sizes.length]!)));
    expect({ ...checker.end(), documents }).toEqual(readDocuments(file));
  });
  fc.assert(property, { seed, numRuns: 100 });
});

it("checks, reads, labels and fixes any damaged file without throwing", () => {
  const property = fc.property(mutated, fc.constantFrom(...FORMATS), (file, format) => {
    const { documents, findings } = readDocuments(file, {
      onSegment: (segment) => labelSegment(segment, { format, messageType: "INVOIC" }),
    });
    documents.forEach(lineRows);
    readAcknowledgements(file);
    const fixed = applyFixes(
      file,
      findings.flatMap(({ fix }) => fix ?? []),
    );
    expect(checkFile(fixed).segmentCount).toBe(checkFile(file).segmentCount);
  });
  fc.assert(property, { seed, numRuns: 600 });
});

it("points at any one changed total of a right invoice, and its fix restores the file", () => {
  const FIRST_TOTAL = { STL: 3, TLR: 0, VRS: 3, TOT: 0 };
  const property = fc.property(
    documentsIn("tradacoms").invoice,
    fc.constantFrom(-1, 1, 2, 100, 98_765),
    (invoice, step) => {
      const text = write("tradacoms", invoice);
      const lines = text.split("\n");
      lines.forEach((line, segmentIndex) => {
        const tag = line.slice(0, 3) as keyof typeof FIRST_TOTAL;
        if (!(tag in FIRST_TOTAL)) return;
        const values = line.slice(4, -1).split("+");
        values.forEach((value, elementIndex) => {
          if (elementIndex < FIRST_TOTAL[tag] || value === "") return;
          const wrong = values.with(elementIndex, String(Number(value) + (value === "0" ? Math.abs(step) : step)));
          const file = bytes(lines.with(segmentIndex, `${tag}=${wrong.join("+")}'`).join("\n"));
          const { findings } = checkFile(file, { profile: null });
          expect(findings).toMatchObject([
            { severity: "error", code: expect.stringMatching(/^totals\./) as string, segmentIndex, elementIndex },
          ]);
          expect(new TextDecoder().decode(applyFixes(file, [findings[0]!.fix!]))).toBe(text);
        });
      });
    },
  );
  fc.assert(property, { seed, numRuns: 20 });
});
