import { expect, it } from "vitest";
import { saveOperator } from "@/lib/cps/operators";
import { listFiles } from "@/lib/mail/files/list-files";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { miscounted, order, testNetwork } from "@/lib/mail/testing/network";
import { changeSettings, readSettings } from "@/lib/platform/settings/settings";
import { DAY, HOUR, MINUTE } from "@/lib/platform/time";
import { readOverview } from "../overview";
import { listAvailability } from "./availability";
import { countFigures } from "./figures";
import { NOT_RUNNING, noteService } from "./outages";
import { listPartnerTraffic } from "./traffic";

it("gives the same figures whenever the job last ran, and they match the rows that they lead to", async () => {
  const { send, admin, desk, db, clock } = await testNetwork();
  const charts = async () => {
    const { traffic, partners } = await readOverview(desk);
    return { days: traffic.filter(({ clean, flagged, held }) => clean + flagged + held > 0), partners: partners.items };
  };
  const counted = async () => {
    const before = await charts();
    clock.advance(1);
    await countFigures(admin);
    expect(await charts()).toEqual(before);
    return before;
  };
  const [first] = (await send(order(1))).entries;
  await send(miscounted(2));
  await counted();
  clock.set(new Date("2026-03-02T23:30:00Z"));
  await send("no envelope", { mailbox: "DEPOT" });
  clock.set(new Date("2026-03-03T09:00:00Z"));
  const [second] = (await send(order(3))).entries;
  clock.advance(HOUR);
  for (const entry of [first, second]) await actOnEntry(desk, "receive", entry);

  const { days, partners } = await counted();
  expect(days).toEqual([
    { day: "2026-03-02", clean: 1, flagged: 1, held: 1 },
    { day: "2026-03-03", clean: 1, flagged: 0, held: 0 },
  ]);
  expect(partners).toMatchObject([
    { partner: "SHOP Ltd", files: 3, withErrors: 1, errorRate: 1 / 3, pickupSeconds: null },
    { partner: "DEPOT Ltd", files: 1, errorRate: 0 },
    { partner: "MILL Ltd", files: 0, errorRate: null, pickups: 2, pickupSeconds: 13 * 3600 },
  ]);
  const slowest = await listPartnerTraffic(desk, { by: "pickupSeconds", limit: 1 });
  expect(slowest).toMatchObject({ items: [{ mailbox: "MILL" }], next: "1" });
  expect((await listFiles(desk, { mailbox: "SHOP", status: "errors", from: slowest.from })).items).toHaveLength(1);

  await changeSettings(admin, { ...(await readSettings(admin)), timeZone: "Europe/Paris" });
  expect((await counted()).days.map(({ held }) => held)).toEqual([0, 1]);
  // The page reads the figures, and not the files that they were counted from.
  await db.dailyFigure.updateMany({ where: { day: "2026-03-02" }, data: { clean: 500 } });
  expect((await charts()).days[0].clean).toBe(500);
  clock.advance(30 * DAY);
  expect((await counted()).days).toEqual([]);
});

it("counts as downtime a silence of every worker, and a closed listener that another operator uses", async () => {
  const { admin, db, clock } = await testNetwork();
  await saveOperator(admin, { mailbox: "MILL", role: "accessOperator", operatorId: "018" });
  const { id: mailboxId } = await db.mailbox.findUnique({ where: { code: "MILL" } });
  const login = {
    mailboxId,
    listener: "ftp",
    address: "127.0.0.1",
    owner: "",
    encrypted: false,
    startedAt: clock.now(),
  };
  await db.connection.create({ data: login });
  const note = async (minutes, closed = {}) => {
    clock.advance(minutes * MINUTE);
    await noteService(admin, new Map(Object.entries(closed)));
  };
  await note(0);
  await note(2, { sftp: "SFTP was closed" });
  await note(1, { ftp: "FTP was closed" });
  await note(1, { ftp: "FTP was closed" });
  await note(1);
  clock.advance(5 * MINUTE);
  const outages = [
    { reason: "FTP was closed", minutes: 2 },
    { reason: NOT_RUNNING, minutes: 5 },
  ];
  const expected = [{ week: "2026-03-02", minutes: 10, percent: 30, met: false, outages }];
  expect(await listAvailability(admin, {})).toMatchObject(expected);
  await Promise.all([note(0), note(0)]);
  expect(await listAvailability(admin, {})).toMatchObject(expected);
});
