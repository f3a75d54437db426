import { expect, it } from "vitest";
import { checkFile, readEnvelopes, writeAcknowledgement } from "@/lib/formats";
import { settleAttempt, unlockMailbox } from "@/lib/listeners/guard/lockouts";
import { noteViolation } from "@/lib/listeners/guard/offenders";
import { changeRules } from "@/lib/listeners/guard/rules";
import { discardHold } from "@/lib/mail/holds/remedies";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { runMailJobs } from "@/lib/mail/testing/documents";
import { order, testNetwork } from "@/lib/mail/testing/network";
import { setSuspended } from "@/lib/partners/adjust-partner";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { readSettings } from "@/lib/platform/settings/settings";
import { DAY, HOUR, MINUTE } from "@/lib/platform/time";
import { readOverview } from "../overview";
import { countFigures } from "../reports/figures";
import { watched } from "../testing/rig";
import { checkRules } from "./check-rules";
import { OWN_FINDERS } from "./finders";
import { MAIL_PAUSE } from "./mail-alerts";
import { getAlert, listAlerts } from "./read-alerts";
import { changeAlertRules } from "./rule-settings";
import { assignAlert, commentOnAlert, dismissAlert } from "./work-alerts";

const NOBODY = "9520000000059";
const titles = (alerts) => alerts.map(({ title }) => title);

it("opens one alert and sends one email for a cause, however many files and workers, and closes it", async () => {
  const { send, check, deliver, mailServer, admin, desk, db, clock } = watched(await testNetwork());
  const { mails } = await mailServer();
  await changeAlertRules(admin, {
    recipients: "Ops@example.com",
    rules: { held: { recipients: ["desk@example.com"] } },
  });
  const holds = [];
  for (const control of [1, 2, 3]) holds.push(...(await send(order(control, { to: NOBODY }))).held);
  await Promise.all([check(), check(), check()]);
  await Promise.all([deliver(), deliver()]);
  const [alert, ...others] = await check();
  expect([alert.title, others]).toEqual(["3 files held: unknown receiver", []]);
  expect(new URL(alert.path, "http://hub").searchParams.get("cause")).toBe((await db.hold.findFirst()).cause);
  expect(mails.map(({ to }) => to).sort()).toEqual(["desk@example.com", "ops@example.com"]);
  expect(mails[0].subject).toBe("Postroom: 3 files held: unknown receiver");
  expect(mails[0].text).toMatch(new RegExp(`No mailbox has the identity ${NOBODY}.*\n/alerts/${alert.id}`));

  // Each of these is a cause of its own to the hub. They come within the pause, so they share the next email.
  for (const text of ["one", "two"]) await send(text);
  await send(order(4).slice(0, -20));
  await discardHold(desk, holds.pop());
  expect(titles(await check())).toEqual([
    "2 files held: unknown receiver",
    "2 files held: no envelope to route by",
    "1 file held: cut short",
  ]);
  await deliver();
  expect(mails).toHaveLength(2);
  clock.advance(MAIL_PAUSE);
  await check();
  await deliver();
  expect(mails.slice(2).map(({ subject }) => subject)).toEqual(
    Array(2).fill("Postroom: 2 files held: no envelope to route by, and 1 other alert"),
  );

  for (const hold of holds) await discardHold(desk, hold);
  expect(await check({ state: "closed" })).toMatchObject([{ id: alert.id, closedBy: null }]);
  await changeAlertRules(admin, { rules: { held: { on: false } } });
  expect(await check()).toEqual([]);
  expect((await getAlert(desk, { id: alert.id + 1 })).timeline.at(-1).summary).toMatch(/rule was turned off/);
  await changeAlertRules(admin, { rules: { held: { on: true, threshold: 6 } } });
  expect(await check()).toEqual([]);
  clock.advance(MINUTE);
  expect(await check()).toHaveLength(2);
});

it("is assigned, commented on and dismissed, and comes back only when its cause grows", async () => {
  const { send, check, deliver, mailServer, system, admin, desk, auditor, db, clock } = watched(await testNetwork());
  const { mails } = await mailServer();
  const user = (role) =>
    db.user.create({ data: { email: `${role}@example.com`, name: role, role, createdAt: clock.now() } });
  const [clerk, reader] = [await user("desk"), await user("auditor")];
  await send("one");
  const [{ id }] = await check();

  await expect(assignAlert(desk, { id, userId: reader.id })).rejects.toThrow(/no user \d+ who can work/);
  for (const work of [assignAlert, commentOnAlert, dismissAlert]) {
    await expect(work(auditor, { id, userId: null, text: "x" })).rejects.toMatchObject({ code: "forbidden" });
  }
  await expect(changeAlertRules(desk, {})).rejects.toMatchObject({ code: "forbidden" });
  await expect(changeAlertRules(admin, { rules: { hold: {} } })).rejects.toThrow(/hold/);
  await assignAlert(admin, { id, userId: clerk.id });
  await commentOnAlert(desk, { id, text: "Rang them.\nNo answer." });
  await deliver();
  expect(mails).toMatchObject([{ to: "desk@example.com", subject: expect.stringContaining("assigned to you") }]);
  const signedIn = { ...desk, actor: { ...desk.actor, kind: "user", id: clerk.id } };
  expect((await listAlerts(signedIn, { assignee: "me" })).items).toMatchObject([{ id, assignee: { name: "desk" } }]);
  expect(await check({ assignee: "nobody" })).toEqual([]);

  // A finder that fails closes nothing, and stops no other rule.
  const broken = { ...OWN_FINDERS, held: () => Promise.reject(new Error("No luck")) };
  await send("waits", { to: "MILL" });
  clock.advance(DAY);
  await expect(checkRules(system, broken)).rejects.toThrow("No luck");
  expect((await listAlerts(desk, {})).items.map(({ rule }) => rule)).toEqual(["pickup", "held"]);

  await dismissAlert(desk, { id });
  await expect(dismissAlert(desk, { id })).rejects.toMatchObject({ code: "conflict" });
  expect(await check({ rule: "held" })).toEqual([]);
  clock.advance(MINUTE);
  await send("two");
  expect(titles(await check({ rule: "held" }))).toEqual(["2 files held: no envelope to route by"]);
  expect((await getAlert(auditor, { id })).timeline.map(({ summary }) => summary).slice(1)).toEqual([
    `Assigned alert ${id} to desk`,
    "Commented: Rang them.\nNo answer.",
    `Dismissed alert ${id}`,
  ]);
});

it("follows an entry from waiting too long, through a missing acknowledgement, to its rejection", async () => {
  const { send, check, hub, admin, desk, clock } = watched(await testNetwork());
  await saveDocumentRules(admin, { mailbox: "MILL", rules: { answers: true } });
  await changeAlertRules(admin, { rules: { pickup: { threshold: 2 } } });
  expect(await readSettings(admin)).toMatchObject({ overdueHours: 2 });
  const bytes = Buffer.from(order(1, { format: "edifact" }).replace("20260302:102", "20261302:102"));
  const { fileId, entries } = await send(bytes);
  await runMailJobs(hub);
  clock.advance(2 * HOUR - 1);
  expect(await check()).toEqual([]);
  clock.advance(DAY);
  expect(await check()).toMatchObject([{ title: "1 entry not picked up from MILL", path: "/mailboxes/MILL" }]);

  await actOnEntry(desk, "receive", entries[0]);
  expect(await check()).toEqual([]);
  clock.advance(DAY);
  expect(titles(await check())).toEqual(["MILL has not acknowledged 1 entry from SHOP"]);

  const answer = writeAcknowledgement(readEnvelopes(bytes)[0], checkFile(bytes).findings, {
    control: "9",
    date: clock.now(),
  });
  await actOnEntry(desk, "receive", (await send(answer, { mailbox: "MILL" })).entries[0]);
  await runMailJobs(hub);
  const rejection = {
    rule: "rejection",
    path: `/files/${fileId}`,
    detail: expect.stringMatching(/ORDERS \w+: Segment/),
  };
  expect(await check()).toMatchObject([rejection]);
  expect((await readOverview(desk)).alerts.shown).toMatchObject([rejection]);
  clock.advance(5 * DAY);
  expect(await check()).toEqual([]);
});

it("notices a gap, and a partner that breaks its habit", async () => {
  const { send, check, system, admin, partners, clock } = watched(await testNetwork({ MILL: { sequenceWindow: 10 } }));
  await changeAlertRules(admin, { rules: { pickup: { on: false } } });
  for (const control of [1, 2, 5]) {
    await send(order(control));
    expect(await check()).toEqual([]);
    clock.advance(DAY);
  }
  expect(await check()).toMatchObject([{ rule: "gap", detail: expect.stringContaining("3 and 4") }]);
  await send(order(3) + order(4));
  await send("only once", { mailbox: "DEPOT", to: "MILL" });
  clock.advance(3 * DAY - 1);
  await countFigures(system);
  expect(await check()).toEqual([]);
  clock.advance(1);
  expect(titles(await check())).toEqual(["SHOP Ltd has gone quiet"]);
  await setSuspended(admin, { id: partners.SHOP.id, suspended: true });
  expect(await check()).toEqual([]);
  await setSuspended(admin, { id: partners.SHOP.id, suspended: false });
  expect(await check()).toHaveLength(1);
  await send(order(6));
  expect(await check()).toEqual([]);
});

it("tells of lockouts, blocks and passwords near expiry", async () => {
  const { check, hub, admin, db, clock } = watched(await testNetwork());
  const claim = { name: "SHOP", mailbox: await db.mailbox.findUnique({ where: { code: "SHOP" } }) };
  for (let tries = 0; tries < 9; tries++) await settleAttempt(hub, claim, "192.0.2.1", false);
  const rules = await changeRules(admin, { blockAfter: 1, passwordDays: 30 });
  for (const address of ["192.0.2.1", "192.0.2.2"]) await noteViolation(hub, rules, address, "A wrong password.");
  expect(titles(await check())).toEqual(["SHOP is locked", "2 addresses blocked"]);
  await unlockMailbox(admin, { mailbox: "SHOP" });
  expect(await check({ rule: "lockout" })).toEqual([]);

  clock.advance(16 * DAY);
  const [first, ...others] = await check({ rule: "password" });
  expect([first.title, others.length]).toEqual(["The password of SHOP expires on 1 Apr 2026 10:00", 2]);
  await dismissAlert(admin, first);
  clock.advance(14 * DAY);
  expect(titles(await check({ rule: "password" })).at(-1)).toBe("The password of SHOP expired on 1 Apr 2026 10:00");
  await changeRules(admin, { passwordDays: 0 });
  expect(await check({ rule: "password" })).toEqual([]);
});
