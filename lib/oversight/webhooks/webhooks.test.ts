import { expect, it, onTestFinished, vi } from "vitest";
import { WATCH_OPTIONS } from "@/lib/cli/alert-causes";
import { cpsRig } from "@/lib/cps/testing/rig";
import { ORDER } from "@/lib/formats/documents/testing/fixtures";
import { postFile } from "@/lib/mail/intake/post-file";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { order, testNetwork } from "@/lib/mail/testing/network";
import { transact } from "@/lib/platform/database/transact";
import { DAY, MINUTE } from "@/lib/platform/time";
import { tradeRig } from "@/lib/trade/testing/rig";
import { claimNext, LEASE } from "../deliveries/courier";
import { resendDelivery, resendFailed, sweepDeliveries } from "../deliveries/delivery-log";
import { followChanges } from "../deliveries/follow";
import { BACK_OFF } from "../deliveries/outcome";
import { forThisTest, watched } from "../testing/rig";
import { httpServer, isSignedWith } from "../testing/servers";
import { startWatch } from "../watch";
import { post } from "./post";
import { changeWebhook, deleteWebhook, listWebhooks, replaceSecret, testWebhook } from "./webhooks";

const PASSWORD = "OPENSESAME";

const withPassword = (text) =>
  text
    .replace(/(?<=(STX=|UNB\+)([^+']*\+){4}\d+)(\+[^+']*)?/, `+${PASSWORD}`)
    .replace(/(?<=^ISA.{15})00\* {10}/, `01*${PASSWORD}`);

it("tells of arrivals and status changes, signed, with the document and without its password", async () => {
  const { send, post: trade, deliver, webhook, log, admin, desk, auditor, db, clock } = watched(await tradeRig());
  await send("before anyone listened", { to: "MILL" });
  await deliver();
  expect(await log()).toEqual([]);

  const all = await webhook(["entry.arrived", "entry.status_changed", "file.held", "order.changed"]);
  const depot = await webhook(["entry.arrived"], { mailboxes: "depot", withDocument: false });
  const secretive = ["tradacoms", "edifact", "x12"].map((format) => withPassword(order(1, { format })));
  expect(secretive.filter((text) => text.includes(PASSWORD))).toHaveLength(3);
  const { entries } = await send(secretive.join(""));
  await actOnEntry(desk, "receive", entries[1]);
  await send(withPassword(order(7, { to: "9520000000059" })));
  await send("a note", { to: "DEPOT" });
  await Promise.all([followChanges(admin), followChanges(admin)]);
  await deliver();

  expect(all.calls.map(({ type, data }) => [type, data.status, data.document?.format])).toEqual([
    ["entry.arrived", "waiting", "tradacoms"],
    ["entry.arrived", "waiting", "edifact"],
    ["entry.arrived", "waiting", "x12"],
    ["entry.status_changed", "picked_up", "edifact"],
    ["file.held", undefined, "tradacoms"],
    ["entry.arrived", "waiting", undefined],
  ]);
  expect(all.calls[2].data).toMatchObject({
    entry: { number: entries[2].number, destination: "MILL" },
    document: { documents: [{ kind: "order", number: "PO-1", lines: [{ quantity: "6" }] }] },
  });
  expect(all.calls[5].data).toMatchObject({ document: null, documentOmitted: expect.stringContaining("no documents") });
  expect(all.calls.filter((call) => call.body.includes(PASSWORD) || !isSignedWith(call, all.secret))).toEqual([]);
  expect(all.calls[0].headers["webhook-timestamp"]).toBe(String(clock.now().getTime() / 1000));
  expect(depot.calls.map(({ data }) => [data.entry.destination, "document" in data])).toEqual([["DEPOT", false]]);

  const { secret } = await replaceSecret(admin, all);
  await trade(ORDER, { control: "2" });
  await deliver();
  expect(all.calls.at(-1)).toMatchObject({
    type: "order.changed",
    data: { order: { number: ORDER.number, stage: "new" }, document: { kind: "order" } },
  });
  clock.advance(DAY);
  await testWebhook(admin, all);
  const signers = all.calls.slice(-2).map((call) => [all.secret, secret].map((each) => isSignedWith(call, each)));
  expect(signers.flat()).toEqual([true, true, false, true]);

  const stored = JSON.stringify([await db.webhook.findMany(), await db.event.findMany({ omit: { id: true } })]);
  expect(stored).not.toContain(secret.slice(6));
  expect((await listWebhooks(auditor))[0]).toMatchObject({ url: all.url, lastAttempt: { sent: true } });
  await expect(changeWebhook(admin, { id: all.id, mailboxes: ["NOSUCH"] })).rejects.toThrow("no mailbox NOSUCH");
  await expect(changeWebhook(admin, { id: all.id, url: "ftp://127.0.0.1/" })).rejects.toThrow("Give a URL");
  expect(await changeWebhook(admin, { id: depot.id, name: "Depot" })).toMatchObject({
    mailboxes: ["DEPOT"],
    withDocument: false,
  });
});

it("retries by the back-off under one ID, survives a crash, raises an alert, and is resent from the log", async () => {
  const { send, deliver, webhook, check, log, system, admin, desk, auditor, clock } = watched(await testNetwork());
  const hook = await webhook(["entry.arrived"]);
  await actOnEntry(desk, "receive", (await send("one", { to: "MILL" })).entries[0]);
  await followChanges(system);
  // A process takes it, and dies.
  await claimNext(system, hook.id);
  await deliver();
  expect(hook.calls).toEqual([]);

  hook.answer = (response) => response.writeHead(500).end("Out of\0order");
  for (const [at, wait] of [LEASE, ...BACK_OFF.slice(1)].entries()) {
    clock.advance(wait - 1);
    await deliver();
    clock.advance(1);
    await deliver();
    expect(hook.calls).toHaveLength(at + 1);
  }
  const note = "It answered 500 Internal Server Error: Out of order";
  const [failed] = await log();
  expect([failed.state, failed.dueAt, failed.attempts.at(-1).note]).toEqual(["failed", null, note]);
  expect(await check()).toMatchObject([{ title: "1 call to the webhook ERP not delivered", detail: note }]);

  hook.answer = (response) => response.writeHead(410).end();
  await expect(resendDelivery(auditor, failed)).rejects.toMatchObject({ code: "forbidden" });
  await resendDelivery(desk, failed);
  await deliver();
  expect(await listWebhooks(admin)).toMatchObject([{ paused: true }]);
  hook.answer = (response) => response.end();
  await resendFailed(desk, { to: hook.id });
  await deliver();
  expect(await log()).toMatchObject([{ state: "waiting" }]);
  await changeWebhook(admin, { id: hook.id, paused: false });
  await Promise.all([deliver(), deliver()]);
  expect([hook.calls.length, new Set(hook.calls.map(({ headers }) => headers["webhook-id"])).size]).toEqual([10, 1]);
  expect([(await log())[0].state, await check()]).toEqual(["sent", []]);

  await deleteWebhook(admin, hook);
  await expect(resendDelivery(desk, failed)).rejects.toThrow("has been deleted");
  clock.advance(30 * DAY);
  await sweepDeliveries(system);
  expect(await log()).toEqual([]);
});

it("misses nothing that commits after a later change, and one stuck receiver delays no other", async () => {
  const { send, deliver, webhook, hub, desk, db } = watched(await testNetwork());
  // The first job of its kind adds a row that every other waits for.
  await send("first", { to: "MILL" });
  await deliver();
  const [stuck, hook] = [await webhook(["entry.arrived"]), await webhook(["entry.arrived", "alert.opened"])];
  stuck.answer = () => undefined;
  const watches = [startWatch(hub, WATCH_OPTIONS), startWatch(hub, WATCH_OPTIONS)];
  onTestFinished(() => Promise.all([...watches.map((watch) => watch.stop()), stuck.close()]));
  const heard = (...expected) =>
    vi.waitFor(
      () => expect(hook.calls.map(({ data }) => data.entry?.name ?? data.alert.rule)).toEqual(expected),
      20_000,
    );

  await transact(desk, async (work) => {
    await postFile(work, { mailbox: "DEPOT", to: "MILL", name: "SLOW", bytes: Buffer.from("slow") });
    await send("quick", { to: "MILL", name: "QUICK" });
    await heard("QUICK");
  });
  await heard("QUICK", "SLOW");
  await send("no envelope");
  await heard("QUICK", "SLOW", "held");
  expect(await db.alert.count()).toBe(1);
});

it("tells of each step of a CPS order", async () => {
  const { order: raise, deliver, webhook } = watched(await cpsRig());
  const { calls } = await webhook(["cps_order.changed"]);
  const { orderNumber, steps } = await raise(1);
  await deliver();
  expect(calls.map(({ data }) => data.summary).sort()).toEqual(steps.map(({ summary }) => summary).sort());
  expect(calls.at(-1).data.order).toMatchObject({ orderNumber, stage: "confirmed" });
});

it("follows no redirect, and bounds a reply in size and in time", async () => {
  const server = await forThisTest(httpServer());
  const call = (answer, within) => {
    server.answer = answer;
    return post(new URL(`${server.url}/in`), {}, Buffer.from("{}"), within);
  };
  const moved = await call((response) => response.writeHead(307, { location: `${server.url}/elsewhere` }).end());
  expect([moved.result, moved.note]).toEqual(["again", expect.stringContaining("redirects are not followed")]);
  expect(server.calls.map(({ path }) => path)).toEqual(["/in"]);

  const unending = (status) => (response) =>
    response.writeHead(status, { "retry-after": "120" }).write("x".repeat(100_000));
  expect(await call(unending(200))).toMatchObject({ result: "sent" });
  const busy = await call(unending(429));
  expect([busy.retryAfter, busy.note.length < 300]).toEqual([2 * MINUTE, true]);
  expect((await call((response) => response.writeHead(500).write("x"), 50)).note).toMatch(/did not answer within/);
  expect((await call((response) => response.destroy())).note).toMatch(/^Could not reach 127.0.0.1/);
});
