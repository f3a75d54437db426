import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseBillingFileName, readBillingFile, writeBillingFile, type Charge } from ".";
import { workbook } from "../sheets/testing/workbook";
import { bytesOf, textOf } from "./testing/files";

const complete: Charge = {
  orderNumber: "00000417",
  effectiveDate: "2027-04-03",
  resellerId: "FEN",
  lineType: "Simple",
  interface: "DS",
  orderType: "Setup",
  transactionType: "Order Complete",
  pence: 990,
  cli: "01632960417",
  option: "D",
  letterReference: "00005512",
  errors: [],
  notes: "",
};
const rejected: Charge = {
  ...complete,
  orderNumber: "FN000418",
  interface: "OR",
  orderType: "Re-number",
  transactionType: "Order Rejected",
  pence: 205,
  letterReference: "",
  errors: [
    { code: 29, text: "Clash; see notes" },
    { code: 42, text: "Too soon" },
  ],
  notes: 'Said "no", twice',
};
const NAME = { periodEnd: "2027-04-30", operatorName: "Fenwick Télécom Ltd.", operatorId: "742" };
const HEADER =
  '"Order","Effective Date","RID","Type","Interface","Order Type","Transaction Type","Price","Telephone Number",' +
  '"CPS Option","Authorisation Letter Reference","Error Codes","Notes"\r\n';
const BILL =
  HEADER +
  '"00000417","03-04-2027","FEN","Simple","DS","Setup","Order Complete",9.90,"01632960417","D","00005512","",""\r\n' +
  '"FN000418","03-04-2027","FEN","Simple","OR","Re-number","Order Rejected",2.05,"01632960417","D","",' +
  '"29-Clash; see notes; 42-Too soon","Said ""no"", twice"\r\n' +
  '"","00-00-0000","","Incomplete","","3 orders","",1234.50,"","","","",""\r\n';
const incomplete = { count: 3, pence: 123_450 };
const WHOLE = { charges: [complete, rejected], incomplete, totalPence: 124_645 };

describe("writing the billing file", () => {
  it("follows Appendix C to the byte", () => {
    const { name, bytes } = writeBillingFile({ ...NAME, charges: [complete, rejected], incomplete });
    expect([name, textOf(bytes)]).toEqual(["Transactions_to_30-04-2027_for_FENWICK_TELECOM_LTD._(742).csv", BILL]);
    expect(parseBillingFileName(name)).toEqual({ ...NAME, operatorName: "FENWICK TELECOM LTD." });
  });

  it("has no trailer without incomplete orders, and keeps to one line of ASCII", () => {
    const { bytes } = writeBillingFile({
      ...NAME,
      charges: [{ ...complete, notes: "Zoë – £2\nback" }],
      incomplete: { count: 0, pence: 0 },
    });
    expect(textOf(bytes)).toMatch(/,"Zoe - GBP 2 back"\r\n$/);
  });

  it("refuses pounds in place of pence", () => {
    expect(() => writeBillingFile({ ...NAME, charges: [{ ...complete, pence: 9.9 }] })).toThrow("Charge 1: 9.9");
  });

  it("gives back the same charges when read", async () => {
    const charge = fc.record({
      pence: fc.integer(),
      effectiveDate: fc.nat(40_000).map((day) => new Date(day * 864e5).toISOString().slice(0, 10)),
      notes: fc.stringMatching(/^([a-z][a-z ,;"|]*[a-z"])?$/),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(charge), async (parts) => {
        const charges = parts.map((part) => ({ ...rejected, ...part }));
        expect(await readBillingFile(writeBillingFile({ ...NAME, charges }).bytes)).toMatchObject({
          charges,
          findings: [],
        });
      }),
      { seed: 7 },
    );
  });
});

describe("reading the billing file", () => {
  it.each([
    ["as written", BILL],
    ["with spaces round the commas and bare line feeds", BILL.replaceAll('","', '" , "').replaceAll("\r", "")],
    ["with a title and blank rows", `April charges\r\n\r\n${BILL.replaceAll("\r\n", "\r\n\r\n")}`],
    ["with an en dash after a code", BILL.replace("42-", "42\x96")],
    [
      "with Order Type before Interface",
      BILL.replace(/("Interface"|"DS"|"OR"|(?<="Incomplete",)""),("[^"]*")/g, "$2,$1"),
    ],
  ])("%s", async (_, text) => {
    const bill = await readBillingFile(bytesOf(text));
    expect(bill).toMatchObject(WHOLE);
    expect(bill.findings.filter(({ code }) => code !== "sheet.encoding")).toEqual([]);
  });

  it("restores what a workbook dropped", async () => {
    const row = [417, { date: 46_480 }, "FEN", "Simple", "DS", "Setup", "Order Complete", 9.9, 1632960417, "D", 5512];
    const bill = await readBillingFile(await workbook({ Bill: [JSON.parse(`[${HEADER}]`) as string[], row] }));
    expect(bill).toMatchObject({ charges: [complete], findings: [{ field: "orderNumber" }, { field: "cli" }] });
  });

  it("asks the order of day and month once the dates have been respelled", async () => {
    const respelled = BILL.replaceAll("03-04-2027", "4/3/2027");
    expect((await readBillingFile(respelled)).findings).toMatchObject([
      { row: 2, ambiguous: true },
      { row: 3, ambiguous: true },
    ]);
    expect(await readBillingFile(respelled, { dateOrder: "month-first" })).toMatchObject(WHOLE);
  });

  it("keeps a charge for an order that was itself faulty", async () => {
    const bill = await readBillingFile(BILL.replace("01632960417", "0163").replace("Simple", "Novel"));
    expect(bill).toMatchObject({ totalPence: 124_645, charges: [{ cli: "0163", lineType: "Novel" }, {}] });
    expect(bill.findings.map(({ severity }) => severity)).toEqual(["warning", "warning"]);
  });

  it("leaves out a row whose price cannot be read, and names it", async () => {
    expect(await readBillingFile(BILL.replace("2.05", "2.055"))).toMatchObject({
      charges: [complete],
      findings: [{ severity: "error", message: 'Row 3, column H (Price): "2.055" has a fraction of a penny.' }],
    });
  });

  it("accounts for every penny of a damaged file that it reads without error", async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(BILL.length), fc.constantFrom(...'",\n;\0\xff'), async (at, char) => {
        const bill = await readBillingFile(bytesOf(BILL.slice(0, at) + char + BILL.slice(at)));
        if (bill.findings.every(({ severity }) => severity !== "error")) expect(bill.totalPence).toBe(124_645);
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});
