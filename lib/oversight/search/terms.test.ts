import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scanFile } from "@/lib/formats";
import { DELIVERY, INVOICE, write } from "@/lib/formats/documents/testing/fixtures";
import { SEEDED } from "@/lib/formats/testing/arbitraries";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";
import { order } from "@/lib/mail/testing/orders";
import { readTerms } from "./read-terms";
import { findMatches, readNeedle, toWord } from "./words";

async function lotsOf(content) {
  const bytes = Buffer.from(content);
  async function* read(length) {
    yield bytes.subarray(0, length);
  }
  const lots = [];
  for await (const lot of readTerms({ ...scanFile(bytes), filename: "", read })) lots.push(lot);
  return lots;
}

const termsOf = async (content) => (await lotsOf(content)).flatMap(({ terms }) => terms);
const marked = (value, typed) =>
  findMatches([["x", value]], readNeedle(typed)).map(({ start, end }) => value.slice(start, end));

describe("what is typed", () => {
  it.each([
    ["01632960001", "+44 (0)1632 960 001", "01632960001"],
    ["01632960001", "(01632) 96", "0163296"],
    ["PO-1042/B", "po 1042 b", "PO-1042/B"],
    ["PO-1042/B", "042b", "042/B"],
    ["Müller GmbH", "MULLER", "Müller"],
    ["Q5501", "Invoice no. Q5501", "Q5501"],
    ["1042", "#1042", "1042"],
    ["350600000000000011", "00350600000000000011", "350600000000000011"],
    ["1042", "10", undefined],
    ["1042", "%", undefined],
  ])("finds in %s, given %s", (value, typed, part) => {
    expect(marked(value, typed)[0]).toBe(part);
  });

  it("matches a hash only by six or more of its digits", () => {
    const hash = `${"ab".repeat(28)}12345678`;
    expect([marked(hash, "12345"), marked(hash, "AB1234"), marked(hash, hash)]).toEqual([[], ["ab1234"], [hash]]);
  });

  it("finds any value by itself, and any three of its letters and digits", () => {
    const property = fc.property(fc.string({ unit: "grapheme", maxLength: 20 }), fc.nat(), (value, at) => {
      const letters = [...toWord(value)];
      fc.pre(letters.length >= 3);
      const from = at % (letters.length - 2);
      expect(marked(value, value)).toEqual([value]);
      expect(marked(value, letters.slice(from, from + 3).join(""))).toHaveLength(1);
    });
    fc.assert(property, SEEDED);
  });
});

describe("a file's identifiers", () => {
  it.each(["tradacoms", "edifact", "x12"])("are named in %s", async (format) => {
    const [invoice] = await lotsOf(write(format, INVOICE));
    expect(invoice.title).toBe("Invoice Q5501");
    expect(invoice.terms).toContainEqual(["order number", "700000123"]);
    expect(invoice.terms).toContainEqual(["product code", INVOICE.lines[0].product.gtin]);
    const pallet = ["pallet", DELIVERY.lines[0].packages[1].id];
    expect(await termsOf(write(format, DELIVERY, format === "tradacoms" ? "bq-asn" : undefined))).toContainEqual(
      pallet,
    );
  });

  it("are kept from a message that broke off, and apart for each interchange", async () => {
    const lots = await lotsOf(order(1) + order(2).replace("PO-1", "PO-2").replace(/OTR.*/s, ""));
    const holding = (number) => lots.filter(({ terms }) => terms.some(([, value]) => value === number));
    expect(holding("PO-1").map(({ interchange, title }) => [interchange, title])).toEqual([
      [0, "Order PO-1"],
      [0, undefined],
    ]);
    expect(holding("PO-2").map(({ interchange }) => interchange)).toEqual([1]);
  });

  it.each([
    ["bic-returns", ["ISBN-13", "9781900000017"]],
    ["uniform-order", ["order number", "771"]],
    ["vda", ["Customer number", "FERNHILL"]],
    ["cps-billing", ["Telephone Number", "01632960001"]],
  ])("are read from %s records", async (format, term) => {
    expect(await termsOf(RECORD_SAMPLES[format])).toContainEqual(term);
  });

  it("are read from text in any encoding", async () => {
    const text = Buffer.from("\ufeffPlease send order AB-1234 to ann@example.com.", "utf16le");
    expect((await termsOf(text)).map(([, value]) => value)).toEqual(["AB-1234", "ann@example.com"]);
  });

  it("never hold an envelope's password, however the file is damaged before it", async () => {
    const files = [
      order("R1").replace("+R1++", "+R1+SECRET99+"),
      order("R1", { format: "edifact" }).replace("+R1'", "+R1+SECRET99'"),
      order("1", { format: "x12" }).replace("*00*          *", "*00*SECRET99  *"),
    ];
    expect(files.filter((file) => file.includes("SECRET99"))).toHaveLength(3);
    const file = fc.constantFrom(...files);
    const property = fc.asyncProperty(file, fc.nat(600), fc.nat(2), file, async (first, cut, padding, second) => {
      const terms = await termsOf(first.slice(0, cut) + ["", "\n", "note 1234 ".repeat(500)][padding] + second);
      expect(JSON.stringify(terms)).not.toContain("SECRET99");
    });
    await fc.assert(property, { ...SEEDED, numRuns: 80 });
  });
});
