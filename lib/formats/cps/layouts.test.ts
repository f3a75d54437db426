import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as cps from ".";
import { bytesOf, FILES, ORDERS, overwrite, PARTIES, textOf, type FileName } from "./testing/files";

const first = { resellerId: "FEN", ownUse: "D1", orderNumber: "FN000417", suffix: 0, cli: "01632960417" };
const echoed = { ...first, letterReference: "00005512", cliInstance: 1, totalClis: 2 };
const second = { orderNumber: "FN418", cli: "02079460418" };
const orders: cps.Draft<cps.OrderRecord>[] = [
  {
    ...echoed,
    recordType: "A",
    switchDate: "2027-03-15",
    routingPrefix: "8742",
    option: "D",
    postcode1: "LS1",
    postcode2: "4ZZ",
  },
  {
    ...second,
    recordType: "I",
    suffix: 0,
    resellerId: "FEN",
    routingPrefix: "8742",
    option: "B",
    notificationNumber: "00090210",
  },
];
const statuses: cps.Draft<cps.StatusRecord>[] = [
  {
    ...echoed,
    recordType: "H",
    stage: "4",
    switchDate: "2027-03-15",
    switchTime: "06:15:00",
    stageDate: "2027-03-16",
    errorCodes: [],
  },
  {
    ...second,
    recordType: "H",
    suffix: 3,
    stage: "1",
    stageDate: "2027-03-02",
    errorCodes: [29, 42],
    chargingStage: "B",
  },
];
const notification: cps.Draft<cps.NotificationRecord> = {
  recordType: "T",
  resellerId: "FEN",
  notificationNumber: "00090210",
  switchDate: "2027-04-01",
  switchTime: "14:00:00",
  notificationType: "A",
  option: "C",
  cli: "01632960419",
  gainingProvider: "WLD",
};
const answer = { ...first, errorCodes: [7] };
const file = (fileNumber: number): cps.FileOptions => ({ ...PARTIES, fileNumber });

describe("each file, to the byte", () => {
  it.each<[FileName, cps.WrittenFile, object[]]>([
    ["U000031R.742", cps.writeOrderFile({ ...file(31), records: orders }), orders],
    ["U000044S.742", cps.writeStatusFile({ ...file(44), records: statuses }), statuses],
    ["U000005N.018", cps.writeNotificationFile({ ...file(5), records: [notification] }), [notification]],
    ["U000003A.742", cps.writeAnswerFile({ ...file(3), records: [answer] }), [answer]],
    [
      "U000008H.742",
      cps.writeHandshakeFile({
        ...file(8),
        of: { type: "R", number: 31 },
        receivedAt: new Date("2027-06-30T23:30:05Z"),
      }),
      [{ handshakenNumber: 31, handshakenType: "R", receivedAt: "2027-07-01T00:30:05" }],
    ],
    [
      "U000009H.018",
      cps.writeHandshakeFile({
        ...file(9),
        of: { type: "N", number: 5 },
        receivedAt: new Date("2027-01-04T23:30:05Z"),
      }),
      [{ requestingOperator: "018", acknowledgingOperator: "742" }],
    ],
    [
      "U000002F.742",
      cps.writeRejectionFile({ ...file(2), rejectedNumber: 31, errorCodes: [8006, 8009] }),
      [{ rejectedNumber: 31, errorCodes: [8006, 8009] }],
    ],
  ])("%s", (name, written, values) => {
    expect([written.name, textOf(written.bytes)]).toEqual([name, FILES[name]]);
    const read = cps.readCpsFile(bytesOf(FILES[name]))!;
    expect(cps.allFindings(read)).toEqual([]);
    expect((read.records.length > 0 ? read.records : [read.header!]).map(({ value }) => value)).toMatchObject(values);
  });
});

describe("an order record", () => {
  const bare = `02?742${" ".repeat(7)}FN000001000000000${"01632960001 "}${" ".repeat(8)}0000 ${"0".repeat(16)}${" ".repeat(20)}`;
  const setup = ["resellerId", "routingPrefix", "option", "postcode1"];

  it.each([
    ["A", setup],
    ["L", setup],
    ["O", setup],
    ["J", ["resellerId", "option", "postcode1"]],
    ["I", ["resellerId", "routingPrefix", "option", "notificationNumber"]],
    ["B", ["option"]],
    ["G", ["suffix", "switchDate"]],
    ["E", []],
    ["K", ["recordType"]],
  ])("of type %s with only its keys lacks %j", (type, fields) => {
    expect(cps.orderRecord.read(overwrite(bare, 2, type)).findings.map(({ field }) => field)).toEqual(fields);
  });

  it("ignores the suffix, reseller and notification number of a cancel", () => {
    const line = overwrite(overwrite(overwrite(bare, 2, "e742123"), 21, "x"), 63, "whatever");
    expect(cps.orderRecord.read(line).value).toMatchObject({ recordType: "E", suffix: 0, resellerId: null });
  });

  it("may have either half of the postcode alone", () => {
    expect(cps.orderRecord.read(overwrite(ORDERS.slice(93, 184), 71, "    ")).value?.postcode2).toBe("4ZZ");
  });

  it("can be rejected in a sound CPSS however faulty it is", () => {
    const reading = cps.orderRecord.read(overwrite(ORDERS.slice(93, 184), 21, "xLETTER  0163 2960417"));
    const status = { ...statuses[1]!, ...cps.echoOrder(reading) };
    const { bytes } = cps.writeStatusFile({ ...file(1), records: [status] });
    expect(cps.readCpsFileAs("S", bytes).records[0]!.value).toMatchObject({ orderNumber: "FN000417", cli: "0" });
  });
});

describe("fields that depend on the stage", () => {
  const switched = FILES["U000044S.742"].slice(135, 268);

  it("ignores the date and time of an order that is only accepted", () => {
    const line = overwrite(switched, 42, "2not a date or ");
    expect(cps.statusRecord.read(line).value).toMatchObject({ switchDate: null, switchTime: null });
  });

  it("needs the date of a confirmed order, and the charging stage of a timed-out one", () => {
    expect(cps.statusRecord.read(overwrite(switched, 42, "300000000")).findings).toMatchObject([
      { field: "switchDate" },
    ]);
    expect(cps.statusRecord.read(overwrite(switched, 42, "5")).findings).toMatchObject([{ field: "chargingStage" }]);
  });

  it.each([
    ["D", "number number none impossible"],
    ["M", "none none none impossible"],
    ["N", "none none none none"],
    ["T", "number number none impossible"],
    ["P", "none none none impossible"],
  ])("reads notification %s as Appendix H says: %s", (recordType, row) => {
    const outcomes = [..."PAIS"].map((type) => {
      const { value } = cps.notificationRecord.read(
        overwrite(overwrite(FILES["U000005N.018"].slice(70, 138), 2, recordType), 34, type),
      );
      return !value ? "impossible" : value.notificationNumber ? "number" : "none";
    });
    expect(outcomes.join(" ")).toBe(row);
  });
});

describe("the writers", () => {
  it.each([
    [{ orderNumber: "FN-1" }, 'Record 2: CPS Order Number is "FN-1"'],
    [{ routingPrefix: "742" }, "Routing Prefix"],
    [{ suffix: 1 }, "must be 0 on a new order"],
    [{ notificationNumber: "0" }, "Cease Notification Number is not filled in"],
  ])("refuse %j", (change, message) => {
    expect(() => cps.writeOrderFile({ ...file(1), records: [orders[0]!, { ...orders[1]!, ...change }] })).toThrow(
      message,
    );
  });

  it("take 1 to 9,999 records", () => {
    const write = (length: number) =>
      cps.writeOrderFile({ ...file(1), records: Array.from({ length }, () => orders[0]!) });
    expect(write(9999).bytes.length).toBe(930_000);
    expect(() => write(10_000)).toThrow("Number of CPSRs");
    expect(() => write(0)).toThrow("Number of CPSRs");
  });

  it("refuse a rejection with no reason, and a status with no date", () => {
    expect(() => cps.writeRejectionFile({ ...file(1), rejectedNumber: 1, errorCodes: [] })).toThrow("reason");
    expect(() => cps.writeStatusFile({ ...file(1), records: [{ ...statuses[0]!, stageDate: null }] })).toThrow(
      "Stage Date",
    );
  });

  it("write orders that are read back the same", () => {
    const like = (pattern: RegExp) => fc.stringMatching(pattern);
    const order = fc.record({
      recordType: fc.constantFrom("A" as const, "B" as const, "J" as const, "L" as const, "O" as const),
      resellerId: like(/^[A-Z]{3}$/),
      ownUse: fc.option(like(/^[a-zA-Z0-9]{1,4}$/)),
      orderNumber: like(/^[A-Z0-9]{1,8}$/),
      suffix: fc.constant(0),
      letterReference: fc.option(like(/^\d{7}[1-9]$/)),
      cli: like(/^\d{1,12}$/),
      switchDate: fc.option(fc.nat(40_000).map((day) => new Date(day * 864e5).toISOString().slice(0, 10))),
      routingPrefix: like(/^8\d{3}$/),
      option: fc.constantFrom("A" as const, "D" as const),
      postcode1: like(/^[A-Z0-9]{1,4}$/),
      postcode2: fc.option(like(/^[A-Z0-9]{1,3}$/)),
    });
    fc.assert(
      fc.property(fc.array(order, { minLength: 1 }), fc.integer({ min: 1, max: 999_999 }), (records, number) => {
        const { name, bytes } = cps.writeOrderFile({ ...file(number), records });
        const verdict = cps.checkCpsFile({ ...PARTIES, filename: name, bytes, receiver: "accessOperator" });
        expect(verdict).toMatchObject({
          action: "accept",
          findings: [],
          file: { records: records.map((value) => ({ value })) },
        });
      }),
      { seed: 2 },
    );
  });
});
