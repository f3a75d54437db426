import { readCpsFile, parseCpsFileName, writeNotificationFile, writeStatusFile } from "@/lib/formats/cps";
import { arrivalJob } from "@/lib/mail/arrivals";
import { sendFile } from "@/lib/mail/intake/send-file";
import { actOnEntries } from "@/lib/mail/queues/act-on-entries";
import { addPartner } from "@/lib/partners/save-partner";
import { asSystem } from "@/lib/platform/context";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { testHub } from "@/lib/platform/testing/test-hub";
import { getOrder } from "../desk/get-order";
import { raiseOrder } from "../desk/raise-order";
import { readStoredFile } from "../files/stored";
import { raiseLineChange } from "../gateway/line-changes";
import { importLines } from "../gateway/register";
import { cpsArrivalHandler, cpsCatchUpJob, cpsRoundJob, runRound } from "../jobs";
import { saveOperator } from "../operators";
import { changeCpsRules } from "../settings";
import { DEFAULT_CPS_SETTINGS } from "../settings-schema";

export const PARTIES = { cpsOperator: "742", accessOperator: "018" };
export const LINK = { desk: "DESK", gateway: "GATE" };
export const POSTCODE = "LS1 4ZZ";
export const cli = (serial) => `01632960${String(serial).padStart(3, "0")}`;

/** Lines 1 to 40 are free, 41 to 50 are on Centrex, 51 to 60 are the rival's and 61 to 70 the desk's. */
const REGISTER = Array.from({ length: 70 }, (_, at) => {
  const holder = at >= 60 ? "742,D" : at >= 50 ? "743,D" : ",";
  return `${cli(at + 1)},${POSTCODE},${at >= 40 && at < 50 ? "Yes" : "No"},${holder}`;
});

/**
 * Two desks, DESK and RIVAL, and the access operator GATE, on Monday 2 March 2026. `remote` names those whose part
 * the test plays itself, by uploading their files.
 */
export async function cpsRig({ remote = [] } = {}) {
  const base = await testHub();
  const { admin, hub, db, clock } = base;
  await addPartner(admin, {
    name: "Wrenfield Telecom",
    mailboxes: ["DESK", "RIVAL", "GATE"].map((code) => ({ code })),
  });
  const desk = { role: "cpsOperator", routingPrefix: "8742" };
  for (const operator of [
    { ...desk, mailbox: "DESK", operatorId: "742", resellerId: "WRN" },
    { ...desk, mailbox: "RIVAL", operatorId: "743", resellerId: "RVL" },
    { mailbox: "GATE", role: "accessOperator", operatorId: "018" },
  ]) {
    await saveOperator(admin, { ...operator, local: !remote.includes(operator.mailbox) });
  }
  if (!remote.includes("GATE"))
    await importLines(admin, { gateway: "GATE", content: REGISTER.join("\n"), commit: true });

  const run = () => runDueJobs(hub, [arrivalJob([cpsArrivalHandler]), cpsCatchUpJob, cpsRoundJob]);
  await run();
  let fileNumber = 0;
  const rig = {
    ...base,
    run,
    /** Moves the clock to a day at nine, or to an instant, and lets the minute's job run. */
    async at(when) {
      clock.set(new Date(when.length === 10 ? `${when}T09:00:00Z` : when));
      await runRound(asSystem(hub));
      await run();
    },
    rules: (rules) => {
      const prices = { completePrice: "3.50", rejectedPrice: "1.25", amendmentPrice: "0.75" };
      return changeCpsRules(admin, { ...DEFAULT_CPS_SETTINGS, ...prices, ...rules });
    },
    /** Sends an order, a setup unless it says otherwise, and returns it once it has been answered. */
    async order(line, fields = {}) {
      const resellerId = fields.desk === "RIVAL" ? "RVL" : "WRN";
      const setup = { kind: "setup", postcode: POSTCODE, option: "D", routingPrefix: "8742", resellerId };
      const { id } = await raiseOrder(base.desk, { ...LINK, ...setup, cli: cli(line), send: true, ...fields });
      await run();
      return rig.read({ id });
    },
    async amend({ desk, orderNumber, cli }, fields) {
      const { id } = await raiseOrder(base.desk, { ...LINK, desk, orderNumber, cli, send: true, ...fields });
      await run();
      return rig.read({ id });
    },
    async change(line, kind, date, fields = {}) {
      await raiseLineChange(base.desk, { gateway: "GATE", cli: cli(line), kind, date, ...fields });
      await run();
      return db.cpsLineChange.findFirst({ orderBy: { id: "desc" } });
    },
    read: ({ id }) => getOrder(base.desk, id),
    stage: async (order) => (await rig.read(order)).stage,
    atGateway: ({ orderNumber }) => db.cpsGatewayOrder.findFirst({ where: { orderNumber } }),
    services: async (line) =>
      (await db.cpsLine.findFirst({ where: { cli: cli(line) } })).services.map((s) => s.operator + s.option).sort(),
    /** The files that were delivered to a mailbox, read from their stored bytes. */
    async delivered(mailbox, type) {
      const where = { mailbox: { code: mailbox }, destination: mailbox, state: { not: "sent" } };
      const entries = await db.entry.findMany({ where, orderBy: { number: "asc" } });
      const files = await Promise.all(entries.map(({ fileId }) => readStoredFile(hub, fileId)));
      return files
        .filter(({ name }) => !type || name[7] === type)
        .map((file) => ({ ...file, ...readCpsFile(file.bytes, parseCpsFileName(file.name).value) }));
    },
    names: async (mailbox) => (await rig.delivered(mailbox)).map(({ name }) => name),
    records: async (mailbox, type) =>
      (await rig.delivered(mailbox, type)).flatMap(({ records }) => records.map(({ value }) => value)),
    /** Each CPSN record that a desk was sent, as its record type, notification type and option. */
    notices: async (mailbox = "DESK") =>
      (await rig.records(mailbox, "N")).map((n) => n.recordType + n.notificationType + n.option),
    async upload(from, to, { name, bytes }) {
      await sendFile(base.desk, { mailbox: from, to, filename: name, channel: "browser", bytes: [Buffer.from(bytes)] });
      await run();
      return db.cpsFile.findFirst({ where: { owner: to, outgoing: false }, orderBy: { id: "desc" } });
    },
    async collect(mailbox) {
      const waiting = await db.entry.findMany({ where: { mailbox: { code: mailbox }, state: "waiting" } });
      if (waiting.length > 0)
        await actOnEntries(base.desk, { action: "receive", numbers: waiting.map(({ number }) => number) });
    },
    statusFile: (records) =>
      writeStatusFile({
        ...PARTIES,
        fileNumber: ++fileNumber,
        records: records.map(([{ orderNumber, cli, ownUse }, stage, more]) => {
          const dates = { stageDate: "2026-03-02", switchDate: "2026-03-16", switchTime: "10:15:00" };
          const usual = { recordType: "H", suffix: 0, errorCodes: [], chargingStage: "B", ...dates };
          return { ...usual, orderNumber, cli, ownUse, stage, ...more };
        }),
      }),
    statuses: (...records) => rig.upload("GATE", "DESK", rig.statusFile(records)),
    notificationFile: (records) =>
      writeNotificationFile({
        ...PARTIES,
        fileNumber: ++fileNumber,
        records: records.map((record) => ({
          cli: cli(1),
          option: "D",
          switchDate: "2026-03-16",
          switchTime: "10:15:00",
          ...record,
        })),
      }),
    notify: (...records) => rig.upload("GATE", "DESK", rig.notificationFile(records)),
  };
  return rig;
}
