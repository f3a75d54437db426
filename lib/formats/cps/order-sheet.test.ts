import { describe, expect, it } from "vitest";
import { ORDER_SHEET_HEADER, orderRecordFor, readCpsFileAs, readOrderRequest, readOrderSheet, writeOrderFile } from ".";
import { workbook } from "../sheets/testing/workbook";
import { PARTIES } from "./testing/files";

const sheetOf = (...rows: string[]): string => [ORDER_SHEET_HEADER.join(","), ...rows].join("\n");
const SETUP = "Setup,01632 960001,ls1 4zz,All calls,8742,fen,2027-04-30";
const setup = {
  kind: "setup",
  cli: "01632960001",
  postcode: { outward: "LS1", inward: "4ZZ" },
  option: "D",
  routingPrefix: "8742",
  resellerId: "FEN",
  switchDate: "2027-04-30",
  centrex: false,
  letterReference: null,
  notificationNumber: null,
  orderNumber: null,
  ownUse: null,
};

describe("an order sheet", () => {
  it("takes every kind of order, and each can be written to a CPSR", async () => {
    const { rows, findings } = await readOrderSheet(
      sheetOf(
        SETUP,
        "WLR setup,01632960002,LS1 4ZZ,A,8742,FEN,,yes,5512",
        "remove,01632960003,,B",
        "Change,01632960004,,,,,30 Apr 2027,,,,fn000004",
        "Cancel own,01632960005,,,,,,,,,FN000005,D1",
        "Re-number,01632960006,,C,8742,FEN,,,,90210",
        "Change of address,01632960007,LS1 4ZZ,D,8742,FEN,,,,90211",
        "Bulk migration,01632960008,LS1 4ZZ,D,,FEN",
        "SAD migration,01632960009,LS1 4ZZ,D,8742,FEN",
      ),
    );
    expect([...findings, ...rows.flatMap((row) => row.findings)]).toEqual([]);
    expect(rows[0]!.order).toEqual(setup);
    const records = rows.map(({ order, row }) =>
      orderRecordFor(order!, {
        orderNumber: order!.orderNumber ?? `FN${row}`,
        suffix: order!.kind === "change" ? 1 : 0,
      }),
    );
    const read = readCpsFileAs("R", writeOrderFile({ ...PARTIES, fileNumber: 1, records }).bytes).records.map(
      ({ value }) => value!,
    );
    expect(read.map(({ recordType }) => recordType).join("")).toBe("ALBGEIIJO");
    expect([read[1]!.letterReference, read[3]!.orderNumber, read[5]!.notificationNumber]).toEqual([
      "00005512",
      "FN000004",
      "00090210",
    ]);
  });

  it.each([
    ["Setup,01632960002", ["postcode", "option", "routingPrefix", "resellerId"]],
    ["Change,01632960002", ["switchDate", "orderNumber"]],
    ["Change of address,01632960002,,D,8742,FEN,,,,0", ["postcode", "notificationNumber"]],
    ["Setup,01632960002,LS1 4ZZ,D,8742,FEN,,Y", ["letterReference"]],
    ["Setup,1.63296E+09,LS1 4ZZ,E,742,F3N,#N/A", ["cli", "option", "routingPrefix", "resellerId", "switchDate"]],
    ["I,01632960002", ["kind"]],
    [SETUP, ["cli"]],
  ])("faults the row %j and keeps the others", async (bad, fields) => {
    const { rows } = await readOrderSheet(sheetOf(SETUP, "", bad));
    expect(rows.map(({ order }) => order)).toEqual([setup, undefined]);
    expect(rows[1]!.findings).toMatchObject(fields.map((field) => ({ severity: "error", row: 4, field })));
  });

  it("names a fault by the person's own row, column and title", async () => {
    const { rows } = await readOrderSheet("April\n\nType;Phone\nRemove;0163\n");
    expect(rows[0]!.findings.map(({ message }) => message.split(":")[0])).toEqual([
      "Row 4, column B (Phone)",
      "Row 4, CPS option",
    ]);
  });

  it("fills in defaults only where the kind of order needs them", async () => {
    const defaults = { kind: "setup", option: "D", routingPrefix: "8742", resellerId: "FEN" };
    const { rows } = await readOrderSheet("CLI,Postcode,Date\n01632960001,LS14ZZ,20270430", { defaults });
    expect(rows[0]!.order).toEqual(setup);
    expect(
      readOrderRequest({ kind: "cancel", cli: "01632960001", orderNumber: "FN1" }, { defaults }).order?.option,
    ).toBeNull();
  });

  it("takes pasted rows with no header in the template's order", async () => {
    expect(await readOrderSheet(SETUP.replaceAll(",", "\t"))).toMatchObject({
      rows: [{ row: 1, order: setup }],
      findings: [{ severity: "warning", code: "sheet.no-header" }],
    });
  });

  it("takes pasted rows with no header even if a cell is also a column's title", async () => {
    const { rows } = await readOrderSheet(`${SETUP},,,,,Tel`.replaceAll(",", "\t"));
    expect(rows[0]?.order).toEqual({ ...setup, ownUse: "Tel" });
  });

  it("reads a workbook that made numbers of the phone number and the date", async () => {
    const row = ["Setup", 1632960001, "LS1 4ZZ", 3, 8742, "FEN", { date: 46_507 }];
    expect((await readOrderSheet(await workbook({ Orders: [[...ORDER_SHEET_HEADER], row] }))).rows).toMatchObject([
      { order: setup, findings: [{ severity: "warning", field: "cli" }] },
    ]);
  });

  it("names an ambiguous date until it is told the order", async () => {
    const sheet = sheetOf(SETUP.replace("2027-04-30", "03/04/2027"));
    expect((await readOrderSheet(sheet)).rows).toMatchObject([{ order: undefined, findings: [{ ambiguous: true }] }]);
    expect((await readOrderSheet(sheet, { dateOrder: "day-first" })).rows[0]!.order?.switchDate).toBe("2027-04-03");
  });

  it("says so when the template comes back empty", async () => {
    expect((await readOrderSheet(sheetOf())).findings).toMatchObject([{ severity: "error", code: "sheet.empty" }]);
  });
});
