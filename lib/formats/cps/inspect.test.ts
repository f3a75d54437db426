import { describe, expect, it } from "vitest";
import { detectCps, inspectCps } from ".";
import { bytesOf, FILES, ORDERS, overwrite } from "./testing/files";

const BILL =
  'Price, "Order", "Effective Date", "Order Type", "Transaction Type", Notes\r\n1.50, "FN1", "30-04-2027", "Setup", "Order Complete", "a, b"\r\n';

describe("detectCps", () => {
  it.each(Object.entries(FILES))("knows %s without its name, even with its CRs or padding lost", (name, content) => {
    expect(detectCps(bytesOf(content.replaceAll("\r", "")))).toBe("cps");
    expect(detectCps(bytesOf(content.replace(/ +\r/g, "\r")))).toBe("cps");
    expect(inspectCps(bytesOf(content), "copy.txt")).toMatchObject({
      fileType: name[7],
      findings: [{ severity: "info", code: "cps.name" }],
    });
  });

  it("goes by the name when the content says nothing", () => {
    expect(detectCps(bytesOf(""), "in/U000001R.742")).toBe("cps");
    expect(detectCps(bytesOf(""), "Transactions_to_30-04-2027_for_FEN_(742).csv")).toBe("cps-billing");
  });

  it("knows a billing file by its columns", () => {
    expect(detectCps(bytesOf(BILL))).toBe("cps-billing");
    expect(detectCps(Buffer.from(`\ufeff${BILL}`, "utf16le"))).toBe("cps-billing");
  });

  it.each(["", "STX=ANA:1+5000000000005'", "Order,Price\n1,2\n", "012345678901234567Rest of a note\n", "\0\x01\x02"])(
    "leaves %j alone",
    (content) => expect(detectCps(bytesOf(content), "file.csv")).toBeUndefined(),
  );
});

describe("inspectCps", () => {
  it("gives an order's fields in order, without trailing spaces", () => {
    const { records, findings } = inspectCps(bytesOf(ORDERS), "/in/U000031R.742");
    expect(findings).toEqual([]);
    expect(records[1]).toMatchObject({ label: "Setup", offset: 93, line: 2 });
    expect(records[1]!.fields.map(({ value }) => value).join("|")).toBe(
      "02|A|742|FEN|D1|FN000417|0|00005512|01632960417|20270315|8742|D|0001|0002|00000000|LS1|4ZZ|",
    );
    expect(records[1]!.fields[8]).toEqual({ name: "CLI", value: "01632960417", column: 31, width: 12 });
  });

  it("numbers the ten error codes", () => {
    expect(inspectCps(bytesOf(FILES["U000044S.742"])).records[2]!.fields[22]).toMatchObject({
      name: "Error Code10",
      column: 102,
    });
  });

  it("checks the header against the name, and a name in lower case is an error", () => {
    expect(inspectCps(bytesOf(ORDERS), "u000032r.742").findings).toMatchObject([
      { severity: "error", code: "cps.name" },
      { severity: "error", code: "cps.name-number" },
    ]);
  });

  it("tells the type by the records' length if the header is damaged, and says when it cannot", () => {
    expect(inspectCps(bytesOf(overwrite(ORDERS, 5, "??????"))).fileType).toBe("R");
    expect(inspectCps(bytesOf("hello")).findings.at(-1)).toMatchObject({ severity: "error", code: "cps.type" });
  });

  it("gives a billing file's fields in the specification's order, each with its place", () => {
    const { format, records } = inspectCps(bytesOf(BILL));
    expect(format).toBe("cps-billing");
    expect(records[1]!.fields.map(({ name, value, column, width }) => [name, value, column, width])).toEqual([
      ["Order", "FN1", 6, 6],
      ["Effective Date", "30-04-2027", 13, 13],
      ["Order Type", "Setup", 27, 8],
      ["Transaction Type", "Order Complete", 36, 17],
      ["Price", "1.50", 1, 4],
      ["Notes", "a, b", 54, 7],
    ]);
  });
});
