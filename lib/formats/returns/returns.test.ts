import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encode } from "../testing/fixtures";
import { amount, day, orNull, phrase, recordProperties } from "../testing/record-properties";
import { parseReturnsFileName, readReturns, returnsFileName, writeReturns, type Returns } from ".";

const ISBN = "9781900000017";
const REQUEST = "*HEADER|RETANNV01|41|20260302|5060000000016||Fernhill Books|R7|Quayside Press";
const PARTIES = "41|20260303|5060000000023||Quayside Press|1 Dock Road|5060000000016||Fernhill Books|R7";
const file = (...lines: string[]) => lines.map((line) => `${line}\r\n`).join("");
const read = (lines: string[], name?: string) => readReturns(encode(file(...lines)), name);
const codes = (lines: string[], name?: string) => read(lines, name).findings.map(({ code }) => code);
const DETAIL = `*DETAIL||Tide Tables||B00|3||||${ISBN}`;

describe("BIC returns", () => {
  const customer = {
    requestNumber: orNull(fc.nat().map(String)),
    date: orNull(day),
    customerGln: fc.constant("5060000000016"),
    customerSan: orNull(fc.constant("123456X")),
    customerName: phrase(30),
    customerReference: orNull(phrase(14)),
  };
  const supplier = { supplierGln: fc.constant(null), supplierSan: fc.constant("7654321"), supplierName: phrase(30) };
  const parties = { ...customer, ...supplier, returnAddress: phrase(120), ran: phrase(8) };
  const book = { isbn10: orNull(fc.constant("190000001X")), title: orNull(phrase(40)), isbn: fc.constant(ISBN) };
  const count = fc.nat(999_999);
  const kind = (name: string, header: object, line: object) =>
    fc.record({
      kind: fc.constant(name),
      header: fc.record(header),
      lines: fc.array(fc.record({ ...book, ...line }), { minLength: 1, maxLength: 4 }),
    }) as fc.Arbitrary<Returns>;
  const request = { reason: fc.constantFrom("B00", "B30"), faultCode: fc.constant("D01"), quantity: count };
  const optional = { spare: orNull(phrase(10)), reference: orNull(phrase(25)), invoiceNumber: customer.requestNumber };
  const response = { quantity: count, response: fc.constantFrom("A01", "R01"), unitValue: amount, discount: amount };
  recordProperties(
    fc.oneof(
      kind("request", { ...customer, supplierName: orNull(phrase(80)) }, { ...request, ...optional }),
      kind("authorisation", { ...parties, disposal: fc.constantFrom("71E", "71T") }, response),
      kind("confirmation", parties, { quantityAuthorised: count, quantitySent: count }),
    ),
    writeReturns,
    readReturns,
  );

  it("writes every field in its place", () => {
    const { value, findings } = read([REQUEST, DETAIL, "*EOF"]);
    expect(findings).toEqual([]);
    expect(value).toMatchObject({ header: { date: "2026-03-02" }, lines: [{ title: "Tide Tables", quantity: 3 }] });
    expect(writeReturns(value!)).toBe(file(REQUEST, DETAIL, "*EOF"));
  });

  it("reads the forms that partners copy from the guide's examples, with warnings", () => {
    const header = REQUEST.replace("RETANN", "RETANS");
    const lines = [`*DETAIL|Moss||B30|1|5521|D01|${ISBN}|`, `*DETAIL|Tide Tables||B00|2||deal 4|${ISBN}|`];
    const { value, findings } = read([header, ...lines, "*EOF"]);
    expect(value?.lines).toMatchObject([
      { title: "Moss", invoiceNumber: "5521", reference: null, faultCode: "D01" },
      { title: "Tide Tables", quantity: 2, reference: "deal 4" },
    ]);
    expect(findings.map(({ code }) => code)).toEqual(["record.doubt", "record.short", "record.short"]);
    expect(findings[1]?.message).toContain("left out ISBN-10 and Reference");

    const refusal = read([`*HEADER|RETINSV01|71E|123456789|${PARTIES}`, `*DETAIL|Moss|9|R01|${ISBN}|`, "*EOF"]);
    expect(refusal.value).toMatchObject({ header: { ran: "123456789" }, lines: [{ quantity: 9, unitValue: null }] });
  });

  it.each([
    [[REQUEST, DETAIL], "returns.no-trailer"],
    [[DETAIL, "*EOF"], "returns.no-header"],
    [[REQUEST, "*EOF"], "returns.no-lines"],
    [[REQUEST, DETAIL, "*EOF", DETAIL], "record.unexpected"],
    [[REQUEST.replace("5060000000016", ""), DETAIL, "*EOF"], "record.rule"],
    [[REQUEST.replace("0302", "0231"), DETAIL, "*EOF"], "record.field"],
    [[REQUEST, DETAIL.replace("B00", "B31"), "*EOF"], "record.rule"],
    [[REQUEST, DETAIL.replace("Tide ", "Tide|"), "*EOF"], "record.length"],
    [[REQUEST, DETAIL, "*EOF"].map((line) => line.replaceAll("|", "!")), "returns.separator"],
  ])("finds the fault in %j", (lines, code) => {
    expect(codes(lines)).toEqual([code]);
    expect(read(lines).value).toBeUndefined();
  });

  it("places a finding in the bytes as they arrived", () => {
    const bytes = encode(file(REQUEST.replace("Books", "Café"), DETAIL.replace("|3|", "|x|"), "*EOF"));
    expect(readReturns(bytes).findings).toMatchObject([{ line: 2, offset: bytes.indexOf("|x|") + 1 }]);
  });

  it("only warns of a check digit", () => {
    const { value, findings } = read([REQUEST, DETAIL.replace(/7$/, "8"), "*EOF"]);
    expect([value?.kind, findings]).toMatchObject(["request", [{ severity: "warning", element: "ISBN-13" }]]);
  });

  it("refuses to write a separator", () => {
    const value = read([REQUEST, DETAIL, "*EOF"]).value as Returns<"request">;
    expect(() => writeReturns({ ...value, header: { ...value.header, customerName: "A|B" } })).toThrow(/separator/);
  });

  it("makes names, reads them, and checks them against the header", () => {
    const lines = [`*HEADER|RETINSV01|71E|Q77|${PARTIES}`, `*DETAIL|||1|A01|5.95|40|${ISBN}`, "*EOF"];
    const name = returnsFileName(read(lines).value!);
    expect(name).toBe("RETURNS_41_Q77.RAU");
    expect(parseReturnsFileName("in/Q77.con")).toEqual({ kind: "confirmation", ran: "Q77" });
    expect([name, "RETURNS_41_Q78.RAU", "Q77.CON"].map((each) => codes(lines, each).length)).toEqual([0, 1, 1]);
  });
});
