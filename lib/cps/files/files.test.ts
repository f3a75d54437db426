import { describe, expect, it } from "vitest";
import { writeHandshakeFile, writeOrderFile, writeRejectionFile } from "@/lib/formats/cps";
import { bytesOf, overwrite, textOf } from "@/lib/formats/cps/testing/files";
import { actOnEntries } from "@/lib/mail/queues/act-on-entries";
import { sendFile } from "@/lib/mail/intake/send-file";
import { addPartner } from "@/lib/partners/save-partner";
import { readAttention } from "../attention";
import { sendOrders } from "../desk/send-orders";
import { cpsArrivalHandler, cpsCatchUpJob } from "../jobs";
import { saveOperator } from "../operators";
import { cli, cpsRig, PARTIES } from "../testing/rig";
import { remedyFile } from "./remedies";

const SETUP = {
  recordType: "A",
  resellerId: "WRN",
  suffix: 0,
  routingPrefix: "8742",
  option: "D",
  postcode1: "LS1",
  postcode2: "4ZZ",
};
const orderFile = (fileNumber, lines = [1], parties = PARTIES) =>
  writeOrderFile({
    ...parties,
    fileNumber,
    records: lines.map((line) => ({ ...SETUP, orderNumber: `w${line}`, cli: cli(line) })),
  });
const edited = ({ name, bytes }, edit) => ({ name, bytes: bytesOf(edit(textOf(bytes))) });
const asciiMode = (file) => edited(file, (text) => text.replaceAll("\r", ""));
const remedy = (rig, { id }, name) => remedyFile(rig.desk, { id, remedy: name });
const needing = async (rig) => (await readAttention(rig.desk, 9)).files;

describe("an access operator", () => {
  it("ignores a bad name, leaves it in the mailbox, and works on", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    for (const name of ["u000001r.742", "A000001R.742", "notes.txt"]) {
      expect((await rig.upload("DESK", "GATE", { ...orderFile(1), name })).state).toBe("ignored");
    }
    expect(await rig.names("DESK")).toEqual([]);
    expect((await rig.upload("DESK", "GATE", orderFile(1))).state).toBe("processed");
    expect(await rig.db.entry.count({ where: { destination: "GATE", state: "waiting" } })).toBe(3);
  });

  it("rejects to X, whose number may come again, and to R, whose number may not", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    await rig.upload(
      "DESK",
      "GATE",
      edited(orderFile(1), (text) => overwrite(text, 2, "999")),
    );
    await rig.upload("DESK", "GATE", orderFile(1));
    const damaged = await rig.upload("DESK", "GATE", asciiMode(orderFile(2, [2])));
    await rig.upload("DESK", "GATE", orderFile(2, [2]));
    expect(damaged.note).toMatch(/probably transferred in ASCII mode/);
    expect((await rig.names("DESK")).filter((name) => name[7] !== "H")).toEqual([
      ...["X000001R.742", "U000001F.742", "U000001S.742"],
      ...["R000002R.742", "U000002F.742", "R000002R.742", "U000003F.742"],
    ]);
    expect((await rig.delivered("DESK", "F")).map(({ header }) => header.value.errorCodes)).toEqual([
      [8001],
      [8011],
      [8002],
    ]);
    expect(await rig.db.cpsGatewayOrder.count()).toBe(1);
  });

  it("handshakes an exact copy without doubling its orders, or rejects it if told to", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    await rig.upload("DESK", "GATE", orderFile(1));
    expect((await rig.upload("DESK", "GATE", orderFile(1))).state).toBe("repeat");
    await rig.rules({ forgiveResend: false });
    expect(await rig.upload("DESK", "GATE", orderFile(1))).toMatchObject({ state: "rejected", errorCodes: [8002] });
    expect([(await rig.delivered("DESK", "H")).length, await rig.db.cpsGatewayOrder.count()]).toEqual([3, 1]);
  });

  it("rejects a faulty record alone, by its field, and a number that is used again in another case", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    const faults = [
      [2, 50, "7000"],
      [3, 2, "Z"],
      [4, 13, "W1"],
      [5, 13, "  "],
      [6, 30, " "],
    ];
    const spoil = (text) =>
      faults.reduce((all, [record, offset, part]) => overwrite(all, record * 93 + offset, part), text);
    await rig.upload("DESK", "GATE", edited(orderFile(1, [1, 2, 3, 4, 5, 6, 7]), spoil));
    expect((await rig.records("DESK", "S")).map(({ orderNumber, errorCodes }) => [orderNumber, ...errorCodes])).toEqual(
      [["w1"], ["w2", 8109], ["w3", 8101], ["W1", 8104], ["0", 8104], ["w6", 8107], ["w7"]],
    );
  });

  it("resends a file byte for byte under its own name, and the desk passes over it", async () => {
    const rig = await cpsRig();
    const order = await rig.order(1);
    await remedy(rig, await rig.db.cpsFile.findFirst({ where: { owner: "GATE", type: "S" } }), "resend");
    await rig.run();
    const [first, second] = await rig.delivered("DESK", "S");
    expect([second.name, second.sha256]).toEqual([first.name, first.sha256]);
    expect((await rig.read(order)).steps).toEqual(order.steps);
  });

  it("takes each file once and in order, however many workers are told of it", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    const numbers = [];
    for (const line of [1, 2, 3, 4]) {
      const { name: filename, bytes } = orderFile(line, [line]);
      const { entries } = await sendFile(rig.desk, {
        mailbox: "DESK",
        to: "GATE",
        filename,
        channel: "api",
        bytes: [bytes],
      });
      numbers.unshift(entries[0].number);
    }
    await Promise.all(numbers.map((number) => cpsArrivalHandler(rig.admin, [number])));
    const waiting = await rig.admin.db
      .$queryRaw`SELECT key FROM graphile_worker.jobs WHERE task_identifier = ${cpsCatchUpJob.name}`;
    expect(waiting).toEqual([{ key: "cps-catch-up GATE" }]);
    await Promise.all(numbers.map(() => cpsCatchUpJob.run(rig.admin, { mailbox: "GATE" })));
    await rig.run();
    expect((await rig.records("DESK", "S")).map(({ orderNumber }) => orderNumber)).toEqual(["w1", "w2", "w3", "w4"]);
    expect((await rig.delivered("DESK", "H")).map(({ header }) => header.value.handshakenNumber)).toEqual([1, 2, 3, 4]);
  });

  it("holds a file that it has no numbers left to answer, and still answers other desks", async () => {
    const rig = await cpsRig({ remote: ["DESK"] });
    await saveOperator(rig.admin, {
      mailbox: "GATE",
      role: "accessOperator",
      operatorId: "018",
      local: true,
      firstFileNumber: 999_999,
    });
    await rig.upload("DESK", "GATE", orderFile(1));
    expect((await rig.upload("DESK", "GATE", orderFile(2, [2]))).note).toMatch(/none may be used twice/);
    expect([(await rig.order(3, { desk: "RIVAL" })).stage, await rig.db.cpsGatewayOrder.count()]).toEqual([
      "confirmed",
      2,
    ]);
  });

  it("holds a file from a mailbox with no role until it has one", async () => {
    const rig = await cpsRig();
    await addPartner(rig.admin, { name: "Newcomer", mailboxes: [{ code: "NEW" }] });
    const held = await rig.upload("NEW", "GATE", orderFile(1, [1], { ...PARTIES, cpsOperator: "750" }));
    expect([held.state, await rig.names("NEW")]).toEqual(["held", []]);
    await saveOperator(rig.admin, { mailbox: "NEW", role: "cpsOperator", operatorId: "750" });
    await remedy(rig, held, "check");
    expect(await rig.names("NEW")).toEqual(["U000001H.750", "U000001S.750"]);
  });
});

describe("a desk", () => {
  const handshake = (number, fileNumber = 1) =>
    writeHandshakeFile({ ...PARTIES, fileNumber, of: { type: "R", number }, receivedAt: new Date(0) });
  const rejection = (fileNumber = 1) =>
    writeRejectionFile({ ...PARTIES, fileNumber, rejectedNumber: 1, errorCodes: [8002] });
  const returned = async (rig, status) => ({
    name: `${status}000001R.742`,
    bytes: (await rig.delivered("GATE", "R"))[0].bytes,
  });

  it("holds a damaged file and never rejects it, until a sound copy comes or a person uses it", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    const confirmation = rig.statusFile([[order, "3"]]);
    expect(await rig.upload("GATE", "DESK", asciiMode(confirmation))).toMatchObject({ state: "held" });
    expect(await rig.stage(order)).toBe("sent");
    await rig.upload("GATE", "DESK", confirmation);
    expect([await rig.stage(order), await needing(rig)]).toEqual(["confirmed", []]);

    await remedy(rig, await rig.upload("GATE", "DESK", asciiMode(rig.statusFile([[order, "4"]]))), "use");
    expect(await rig.stage(order)).toBe("switched");
    expect((await rig.upload("GATE", "DESK", handshake(77))).note).toMatch(/no such file was sent/);
    expect((await rig.names("GATE")).map((name) => name[7]).join("")).toBe("RHHH");
  });

  it("keeps in the inbox each record that is left out when a held file is used", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const [sound, spoilt] = [await rig.order(1), await rig.order(2)];
    const file = rig.statusFile([
      [sound, "3"],
      [spoilt, "3"],
    ]);
    await remedy(
      rig,
      await rig.upload(
        "GATE",
        "DESK",
        edited(file, (text) => overwrite(text, 2 * 135 + 43, "20260231")),
      ),
      "use",
    );
    expect([await rig.stage(sound), await rig.stage(spoilt)]).toEqual(["confirmed", "sent"]);
    expect((await readAttention(rig.desk, 5)).strays).toMatchObject([
      { cli: cli(2), record: 2, summary: expect.stringMatching(/left out.*Date of switch over/) },
    ]);
  });

  it.each([
    ["R", "U000002R.742"],
    ["X", "U000001R.742"],
  ])("takes back the orders of a file rejected to %s, and resubmits them as %s", async (status, name) => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    await rig.upload("GATE", "DESK", await returned(rig, status));
    expect(await rig.stage(order)).toBe("draft");
    await expect(sendOrders(rig.desk, { desk: "DESK" })).rejects.toThrow(/no draft/);
    await remedy(rig, (await needing(rig))[0], "resubmit");
    // The reasons come late, and are not taken for a second rejection.
    await rig.upload("GATE", "DESK", rejection());
    expect((await rig.delivered("GATE", "R"))[1]).toMatchObject({
      name,
      records: [{ value: { orderNumber: "P0000001" } }],
    });
    expect([await rig.stage(order), await needing(rig)]).toEqual(["sent", []]);
    expect((await rig.read(order)).steps.at(-1).reasons).toBe("File number already used (8002)");
  });

  it("takes back a change with its file, and leaves the order as it was", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    await rig.statuses([order, "3"]);
    await rig.amend(order, { kind: "change", switchDate: "2026-03-20" });
    await rig.upload(
      "GATE",
      "DESK",
      writeRejectionFile({ ...PARTIES, fileNumber: 1, rejectedNumber: 2, errorCodes: [8010] }),
    );
    expect(await rig.read(order)).toMatchObject({ stage: "confirmed", amendments: [{ state: "draft" }] });
    await remedy(
      rig,
      (await needing(rig)).find(({ state }) => state === "returned"),
      "resubmit",
    );
    expect((await rig.delivered("GATE", "R"))[2]).toMatchObject({
      name: "U000003R.742",
      records: [{ value: { suffix: 1 } }],
    });
  });

  it("loses no cancel when its file and its order's both come back", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    await rig.amend(await rig.order(1), { kind: "cancel" });
    for (const number of [1, 2]) {
      await rig.upload(
        "GATE",
        "DESK",
        writeRejectionFile({ ...PARTIES, fileNumber: number, rejectedNumber: number, errorCodes: [8010] }),
      );
    }
    for (const file of (await needing(rig)).toReversed()) await remedy(rig, file, "resubmit");
    await sendOrders(rig.desk, { desk: "DESK" });
    expect((await rig.records("GATE", "R")).map(({ recordType }) => recordType)).toEqual(["A", "E", "A", "E"]);
  });

  it("takes a confirmation for the last day of 9999, and sets it no deadline", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    await rig.statuses([order, "3", { switchDate: "9999-12-31" }]);
    expect(await rig.read(order)).toMatchObject({ stage: "confirmed", dueAt: null });
  });

  it("tries three more times for a handshake, in working hours, and then asks a person", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    await rig.at("2026-03-02T16:00:00Z");
    const order = await rig.order(1);
    const copies = [];
    for (const time of ["02T16:59", "02T17:00", "02T18:00", "02T23:00", "03T09:00"]) {
      await rig.collect("GATE");
      await rig.at(`2026-03-${time}:00Z`);
      copies.push((await rig.names("GATE")).length);
    }
    expect([copies, await needing(rig)]).toEqual([[1, 2, 3, 3, 4], []]);
    await rig.at("2026-03-03T10:00:00Z");
    const [file] = await needing(rig);
    expect(file).toMatchObject({ state: "unanswered", retries: 3 });
    await expect(remedy(rig, file, "resend")).rejects.toThrow(/uncollected/);
    await rig.collect("GATE");
    await remedy(rig, file, "resend");
    await remedy(rig, file, "mimic");
    expect([await rig.names("GATE"), await rig.stage(order)]).toEqual([Array(5).fill("U000001R.742"), "handshaken"]);
  });

  it("adds no copy of a file that is still uncollected", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    await rig.order(1);
    for (const hour of [10, 11, 12, 13]) await rig.at(`2026-03-02T${hour}:00:00Z`);
    expect([await rig.names("GATE"), (await needing(rig))[0].state]).toEqual([["U000001R.742"], "unanswered"]);
    await rig.upload("GATE", "DESK", handshake(1));
    expect(await needing(rig)).toEqual([]);
  });

  it("never doubles orders when the copy of a retried file is rejected", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    await rig.collect("GATE");
    await rig.at("2026-03-02T10:00:00Z");
    const doubtful = await rig.upload("GATE", "DESK", await returned(rig, "R"));
    expect([doubtful.state, await rig.stage(order)]).toEqual(["held", "sent"]);
    await rig.statuses([order, "3"]);
    await rig.upload("GATE", "DESK", rejection());
    await remedy(rig, doubtful, "use");
    expect([await rig.stage(order), await needing(rig)]).toEqual(["confirmed", []]);
  });

  it("is unharmed by an entry that is reloaded", async () => {
    const rig = await cpsRig();
    await rig.rules({ forgiveResend: false });
    const order = await rig.order(1);
    const entries = await rig.db.entry.findMany({ where: { state: "picked_up" } });
    await actOnEntries(rig.desk, { action: "reload", numbers: entries.map(({ number }) => number) });
    await rig.run();
    expect([(await rig.read(order)).steps, await needing(rig)]).toEqual([order.steps, []]);
  });
});
