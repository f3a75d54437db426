import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encode, wrap } from "../testing/fixtures";
import { amount, day, orNull, phrase, recordProperties } from "../testing/record-properties";
import { parseUniformFileName, readUniformAck, readUniformOrder, uniformFileName } from ".";
import { writeUniformAck, writeUniformOrder } from ".";

describe("Uniform orders", () => {
  const [some, perhaps] = [phrase(15), orNull(phrase(15))];
  const address = { address1: some, address2: perhaps, city: some, state: some, postalCode: some };
  const line = {
    lineNumber: fc.nat(99_999),
    quantity: fc.nat(999),
    unitPrice: orNull(amount),
    upc: fc.nat().map(String),
  };
  recordProperties(
    fc.record({
      orderNumber: some,
      release: fc.constantFrom("RE", "SC", "CB"),
      waiveMinimums: fc.boolean(),
      date: day,
      startShipDate: orNull(day),
      cancelDate: orNull(day),
      account: some,
      store: perhaps,
      shipMethod: perhaps,
      promotionCode: perhaps,
      shipTo: orNull(fc.record({ name: some, additionalName: perhaps, store: perhaps, ...address })),
      lines: fc.array(fc.record(line), { minLength: 1, maxLength: 4 }),
    }),
    writeUniformOrder,
    readUniformOrder,
  );

  const ORDER =
    "BEG*00*SC*771*WM*260302~\nN1*BT*k204*92*3~\nTD5***U*UPSG~\nPO1*1*4*EA*****UP*012345678905~\nCTT*1*4~\n";
  const read = (text: string) => readUniformOrder(encode(text));

  it("reads a short date and an early TD5, and writes them as the table has them", () => {
    const { value, findings } = read(ORDER);
    expect(findings).toMatchObject([{ severity: "warning", code: "record.short", line: 3 }]);
    expect(writeUniformOrder(value!)).toBe(
      ORDER.replace("260302", "20260302").replace("*U*", "**U*").replaceAll("\n", "\r\n"),
    );
  });

  it("reads the same order wrapped, enveloped or without terminators", () => {
    for (const text of [wrap(ORDER, 7), `ISA*00~GS*PO~ST*850*1~${ORDER}SE*7*1~`, ORDER.replaceAll("~", "")]) {
      expect(read(text).value).toMatchObject({ orderNumber: "771", shipMethod: "UPSG", lines: [{ quantity: 4 }] });
    }
  });

  it.each([
    ["CTT*1*4", "CTT*2*4", "totals.line-count"],
    ["CTT*1*4", "CTT*1*5", "totals.quantity"],
    ["CTT*1*4~", "", "uniform.missing"],
    ["*4*EA", "*four*EA", "record.field"],
    ["TD5", "N1*BT*other~TD5", "record.unexpected"],
  ])("finds the fault when %s becomes %s", (from, to, code) => {
    expect(read(ORDER.replace(from, to)).findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { code },
    ]);
  });
});

describe("Uniform acknowledgements", () => {
  const perhaps = orNull(phrase(20, 'é,"'));
  const line = {
    lineNumber: fc.nat(99_999),
    code: fc.constantFrom("DISC", "PRICE"),
    descriptor1: perhaps,
    descriptor2: perhaps,
  };
  recordProperties(
    fc.record({
      orderNumber: phrase(20),
      status: fc.constantFrom("A", "E", "AE"),
      salesOrderNumber: perhaps,
      salesOrderDate: orNull(day),
      shipDate: orNull(day),
      message: perhaps,
      lines: fc.array(fc.record(line), { maxLength: 4 }),
    }),
    writeUniformAck,
    readUniformAck,
  );

  it("puts the month first, and checks the count of lines", () => {
    const text = 'V1.0,771,AE,1,S9,03/04/26,,"Part, only"\r\n1,DISC,,\r\n';
    const { value } = readUniformAck(encode(text));
    expect(value).toMatchObject({ salesOrderDate: "2026-03-04", message: "Part, only" });
    expect(writeUniformAck(value!)).toBe(text);
    expect(readUniformAck(encode(`${text}2,PRICE,4.10`)).findings).toMatchObject([{ code: "totals.line-count" }]);
  });

  it("makes and reads file names", () => {
    const name = { kind: "acknowledgement", account: "k204", store: "003", orderNumber: "771-2" } as const;
    expect(uniformFileName({ ...name, account: "K204" })).toBe("k204-003_edi_771-2_ack.txt");
    expect(parseUniformFileName("k204-003_edi_771-2_ack.txt")).toEqual(name);
    expect(parseUniformFileName("k204.txt")).toBeUndefined();
  });
});
