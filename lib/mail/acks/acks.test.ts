import { describe, expect, it } from "vitest";
import { checkFile, readAcknowledgements, readEnvelopes, writeAcknowledgement } from "@/lib/formats";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { asSystem } from "@/lib/platform/context";
import { correctFile } from "../corrections/correct-file";
import { getFile } from "../files/get-file";
import { actOnEntry } from "../queues/act-on-entries";
import { longOrder, runMailJobs } from "../testing/documents";
import { order, testNetwork } from "../testing/network";
import { acknowledgeEntries } from "./acknowledge-entries";

async function network(rules) {
  const base = await testNetwork();
  for (const [mailbox, each] of Object.entries(rules)) await saveDocumentRules(base.admin, { mailbox, rules: each });
  const standings = async (mailbox) => (await base.pending(mailbox)).map(({ acknowledgement }) => acknowledgement);
  return { ...base, standings, work: () => runMailJobs(base.hub) };
}

const badDate = (text) => text.replace(/20260302(?=:102|~)/, "20261302");

/** What the receiver's own software would answer. */
function answerTo(text, control) {
  const bytes = Buffer.from(text);
  return writeAcknowledgement(readEnvelopes(bytes)[0], checkFile(bytes).findings, { control, date: new Date(0) });
}

describe.each([
  ["edifact", "CONTRL"],
  ["x12", "997"],
])("%s", (format, kind) => {
  it("is acknowledged exactly once, whatever runs twice or is reloaded, and the answer is not answered", async () => {
    const always = { acknowledge: "always", answers: true };
    const { send, work, hub, desk, pending, done, content, standings } = await network({ SHOP: always, MILL: always });
    const [{ number }] = (await send(order(1, { format }))).entries;
    await send(badDate(order(2, { format, groupControl: 2 })));
    await Promise.all([1, 2].map(() => acknowledgeEntries(asSystem(hub), [number])));
    await work();
    await actOnEntry(desk, "receive", { number });
    await actOnEntry(desk, "reload", { number });
    await work();

    const answers = await pending("SHOP");
    expect(answers).toMatchObject(
      [0, 1].map(() => ({ name: kind, source: "MILL", errorCount: 0, acknowledgement: null })),
    );
    expect(answers[0].reference).not.toBe(answers[1].reference);
    expect(readAcknowledgements(await content(answers[1].number))).toMatchObject([{ kind }]);
    expect(await standings("MILL")).toEqual(["rejected", "accepted"]);
    expect((await done("SHOP")).map(({ acknowledgement }) => acknowledgement).sort()).toEqual(["accepted", "rejected"]);
  });

  it("is matched to a partner's answer in either order, but not to another partner's", async () => {
    const { send, work, standings, desk } = await network({ MILL: { answers: true } });
    const [first, second] = [order(1, { format }), badDate(order(2, { format, groupControl: 2 }))];
    const early = await send(answerTo(second, "51"), { mailbox: "MILL" });
    await send(first);
    await send(answerTo(first, "53").replaceAll("9520000000028", "9520000000035"), { mailbox: "DEPOT" });
    await work();
    expect(await standings("MILL")).toEqual(["awaiting"]);
    expect((await getFile(desk, { id: early.fileId })).acknowledgements).toMatchObject([{ aboutFileId: null }]);

    const { fileId } = await send(second);
    await send(answerTo(first, "52"), { mailbox: "MILL" });
    await work();
    expect(await standings("MILL")).toEqual(["accepted", "rejected"]);
    const [answer] = (await getFile(desk, { id: fileId })).acknowledgements;
    expect(answer).toMatchObject({ fileId: early.fileId, status: "rejected" });
    expect(answer.reasons[0]).toMatch(/^(ORDERS|850) \w+: Segment/);
  });
});

it("sends a TA1 as well where ISA asks, and nothing where it does not", async () => {
  const { send, work, pending, standings } = await network({ SHOP: { acknowledge: "requested" } });
  await send(order(1, { format: "x12" }));
  await send(order(2, { format: "x12", groupControl: 2, acknowledgementRequested: true }));
  await send(order(3, { format: "x12", groupControl: 3, acknowledgementRequested: true }).replace("IEA*1", "IEA*5"));
  await work();
  expect((await pending("SHOP")).map(({ name }) => name)).toEqual(["TA1", "997", "TA1"]);
  expect(await standings("MILL")).toEqual([null, "accepted", "rejected"]);
});

it("leaves a partner's own control numbers alone", async () => {
  const { send, work, db } = await network({ SHOP: { acknowledge: "always" } });
  const reply = (control) => order(control, { format: "edifact", from: "9520000000028", to: "9520000000011" });
  await send(reply(1), { mailbox: "MILL" });
  await send(order(1, { format: "edifact" }));
  await work();
  expect((await send(reply(2), { mailbox: "MILL" })).held).toEqual([]);
  expect([await db.acknowledgement.count(), await db.finding.count(), await db.gap.count()]).toEqual([1, 0, 0]);
});

it("shows an acknowledgement that cannot be written", async () => {
  const { send, work, desk, standings, pending } = await network({ SHOP: { acknowledge: "always" } });
  const { fileId } = await send(order(1, { format: "x12" }).replaceAll("*", "|").replaceAll("|0001~", "|00*1~"));
  await work();
  expect([await standings("MILL"), await pending("SHOP")]).toEqual([["failed"], []]);
  const { acknowledgementFaults, timeline } = await getFile(desk, { id: fileId });
  expect(acknowledgementFaults).toHaveLength(1);
  expect(timeline.map(({ action }) => action)).toContain("entry.answer-failed");
});

it("answers a large file only from its full check", async () => {
  const { send, hub, work, standings } = await network({ SHOP: { acknowledge: "always" } });
  const [{ number }] = (await send(badDate(longOrder(1, "edifact")))).entries;
  await acknowledgeEntries(asSystem(hub), [number]);
  expect(await standings("MILL")).toEqual([null]);
  await work();
  expect(await standings("MILL")).toEqual(["partly-accepted"]);
});

it("does not take the rejection of an original for that of its correction", async () => {
  const { send, work, desk, standings } = await network({ MILL: { answers: true } });
  const text = badDate(order(1, { format: "x12" }));
  const { fileId } = await send(text);
  await send(answerTo(text, "51"), { mailbox: "MILL" });
  const changes = [{ segmentIndex: 3, elementIndex: 4, componentIndex: 0, value: "20260302" }];
  await correctFile(desk, { id: fileId, changes, reason: "No such month" });
  await work();
  expect(await standings("MILL")).toEqual(["awaiting"]);
  await send(answerTo(order(1, { format: "x12" }), "52"), { mailbox: "MILL" });
  await work();
  expect(await standings("MILL")).toEqual(["accepted"]);
  expect((await getFile(desk, { id: fileId })).entries).toMatchObject([{ acknowledgement: "rejected" }]);
});
