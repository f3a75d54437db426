import { describe, expect, it } from "vitest";
import { checkFile, readDocuments, workOutInvoice, workOutLine, type Invoice } from "../documents/index";
import { bytes, change, faults, INVOICE, write } from "../documents/testing/fixtures";

const FILE = write("tradacoms", INVOICE);
const read = (text: string) => readDocuments(bytes(text)).documents[0] as Invoice;

describe("working out", () => {
  it.each([
    ["2", "9.99", "5.995", "11.99", "7.99"],
    ["2", "8.5", "5.1", "10.2", "6.8"],
    ["1", "33.49", "20.09", "20.09", "13.4"],
    ["1", "10.99", "6.59", "6.59", "4.4"],
    ["1", "22.5", "13.5", "13.5", "9"],
  ])(
    "prices %s at %s less 40%% as the book trade's guide does",
    (quantity, listPrice, unitPrice, amount, discountAmount) => {
      expect(workOutLine({ product: {}, quantity, listPrice, discountPercent: "40" })).toMatchObject({
        unitPrice,
        amount,
        discountAmount,
      });
    },
  );

  it("counts the parts of a mixed-rate product, and takes settlement discount off before VAT", () => {
    const { subtotals, totals } = workOutInvoice(INVOICE);
    expect(subtotals).toMatchObject([
      { vatCode: "Z", lines: "37.33", settlementDiscount: "0.93", taxable: "36.4", vat: "0" },
      { vatCode: "S", lines: "22.35", settlementDiscount: "0.56", taxable: "21.79", vat: "4.36" },
    ]);
    expect(totals).toMatchObject({ lines: "59.68", payableLate: "64.04", payable: "62.55" });
    expect(FILE).toContain(
      "STL=2+S+20000+2+2235+++++2235+56+2179+436+2671+2615'\nTLR=2+5968+++++5968+149+5819+436+6404+6255'",
    );
    expect(faults(FILE)).toEqual([]);
  });

  it("writes again what it read, and sums several invoices by rate", () => {
    expect(write("tradacoms", read(FILE))).toBe(FILE);
    expect(write("tradacoms", [INVOICE, INVOICE])).toContain("VRS=1+S+20000+4470+4358+872+5342+5230'");
  });
});

describe("checking", () => {
  it("says what is wrong in a clerk's words", () => {
    expect(checkFile(bytes(change(FILE, "+2+3733+", "+2+3373+"))).findings).toMatchObject([
      {
        message:
          "Invoice Q5501: at VAT rate Z (0%), the lines add up to £37.33, but the subtotal of lines (LVLA in STL, line 18) says £33.73.",
        expected: "37.33",
        found: "33.73",
      },
    ]);
  });

  it.each([
    ["a line's cost", "+253300+", "+253400+", ["error totals.line ILD LEXC"]],
    ["a line's discount", "+136400+", "+130000+", ["warning totals.discount ILD DSCV"]],
    [
      "a mixed-rate whole",
      /\+150000\+300000\+A\+0\+0.*'/,
      "+160000+320000+A+0+0'",
      ["error totals.mixed-rate ILD LEXC"],
    ],
    ["a missing subtotal", /STL=2.*\n/, "", ["error totals.subtotal-count TLR NSTL", "error totals.vat-rate STL"]],
    ["a missing summary", /VRS=2.*\n/, "", ["error totals.vat-rate VRS"]],
  ])("blames only %s", (_, from, to, expected) => {
    expect(faults(change(FILE, from, to))).toEqual(expected);
  });

  it("accepts VAT that is rounded down throughout, and keeps it on writing", () => {
    const rounded = FILE.replaceAll("+436+2671+2615'", "+435+2670+2614'").replaceAll(
      "+436+6404+6255",
      "+435+6403+6254",
    );
    expect(read(rounded).totals.vat).toBe("4.35");
    expect(faults(rounded)).toEqual([]);
    expect(write("tradacoms", read(rounded))).toBe(rounded);
  });

  it("follows a quantity discount through, and blames it when it alone is wrong", () => {
    const text = write("tradacoms", {
      ...INVOICE,
      subtotals: [{ vatCode: "S", vatRate: "20", quantityDiscount: "2" }],
    });
    expect(faults(text)).toEqual([]);
    expect(faults(change(text, "+2235+200+", "+2235+300+"))).toEqual(["error totals.subtotal STL QYDA"]);
  });
});

describe("the guide's examples, where they differ from its tables", () => {
  const plain = write("tradacoms", { ...INVOICE, terms: { days: "30" } });
  const values = (text: string) => JSON.stringify(read(text));

  it.each([
    ["STL EVLA", "+3733+++++3733", "+3733++++3733"],
    ["PYT PAYD", "PYT=1+++30", "PYT=++30"],
    ["ILD BUCT", "+Z+0+1+++++100000", "+Z+0+1++++100000"],
    ["ILD IGPI", "+++++++++++G'", "+++++++G'"],
  ])("reads a shifted %s, with a warning", (place, from, to) => {
    const shifted = change(plain, from, to);
    expect(faults(shifted)).toEqual([`warning element.misplaced ${place}`]);
    expect(values(shifted)).toBe(values(plain));
  });

  it("fixes a total where a shifted segment really has it", () => {
    const [, finding] = checkFile(
      bytes(change(plain, "+3733+++++3733++3733+0++3733", "+3733++++3733++3733+0++3700")),
    ).findings;
    expect(finding).toMatchObject({ element: "APSI", fix: { elementIndex: 13, value: "3733" } });
  });
});
