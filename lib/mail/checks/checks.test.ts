import { describe, expect, it } from "vitest";
import { findProfile } from "@/lib/formats";
import { deleteProfile, saveProfile } from "@/lib/partners/profiles/change-profiles";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { getFile } from "../files/get-file";
import { listHolds } from "../holds/list-holds";
import { retryHolds, routeByHand } from "../holds/remedies";
import { order, testNetwork } from "../testing/network";
import { longOrder, runMailJobs, wrongCount } from "../testing/documents";
import { checkFileAgain } from "./check-file";

const strict = (severity = "error") => ({
  ...findProfile("bic"),
  id: "mill",
  name: "Mill's orders",
  recognise: [],
  rules: [{ kind: "required", severity, segment: "OLD", element: "TDES" }],
});

async function withProfile(rules = {}) {
  const network = await testNetwork(rules);
  await saveProfile(network.admin, { version: 0, profile: strict() });
  await saveDocumentRules(network.admin, { mailbox: "MILL", rules: { receiveProfile: "mill" } });
  return network;
}

describe("checking messages", () => {
  it("stores a wrong total with what was expected and its fix, and holds it where errors are held", async () => {
    const { send, desk } = await testNetwork({ MILL: { holdOnErrors: true } });
    const { fileId, held, errorCount } = await send(wrongCount(order(1)));
    expect([errorCount, held[0].code]).toEqual([1, "has-errors"]);
    expect((await getFile(desk, { id: fileId })).findings).toMatchObject([
      { code: "totals.line-count", expected: "1", found: "7", fix: { value: "1", elementIndex: 0 } },
    ]);
    for (const format of ["tradacoms", "edifact", "x12"]) {
      expect(await send(order(2, { format }))).toMatchObject({ errorCount: 0, held: [] });
    }
  });

  it("delivers a large file at once, and counts its errors when the job has checked it", async () => {
    const { send, desk, hub, pending } = await testNetwork();
    const { fileId, entries } = await send(wrongCount(longOrder(1)));
    expect(entries).toMatchObject([{ errorCount: 0 }]);
    expect(await getFile(desk, { id: fileId })).toMatchObject({ checkPending: true, findings: [] });
    await runMailJobs(hub);
    expect(await getFile(desk, { id: fileId })).toMatchObject({
      checkPending: false,
      errorCount: 1,
      interchanges: [{ errorCount: 1 }],
    });
    expect(await pending("MILL")).toMatchObject([{ errorCount: 1 }]);
  });

  it("keeps large files from a receiver that holds errors until they are checked", async () => {
    const { send, desk, hub, pending } = await testNetwork({ MILL: { holdOnErrors: true } });
    const sound = await send(longOrder(1), { feedback: "$$FAULTS" });
    const faulty = await send(wrongCount(longOrder(2)), { feedback: "$$FAULTS" });
    expect([...sound.held, ...faulty.held].map(({ code }) => code)).toEqual(["unchecked", "unchecked"]);
    expect(await pending("SHOP")).toEqual([]);
    await runMailJobs(hub);
    expect(await pending("MILL")).toMatchObject([{ fileId: sound.fileId }]);
    expect((await listHolds(desk, {})).items).toMatchObject([{ fileId: faulty.fileId, code: "has-errors" }]);
    expect(await pending("SHOP")).toMatchObject([{ name: "FAULTS" }]);
  });
});

describe("profiles", () => {
  it("uses the receiver's choice before the sender's, and says whose it was", async () => {
    const { send, admin } = await withProfile();
    await saveDocumentRules(admin, { mailbox: "SHOP", rules: { sendProfile: "ms" } });
    const toMill = await getFile(admin, { id: (await send(order(1))).fileId });
    expect(toMill).toMatchObject({
      profiles: [{ id: "mill", mailbox: "MILL" }],
      findings: [{ code: "profile.required" }],
    });
    const toDepot = await getFile(admin, { id: (await send(order(2), { to: "DEPOT" })).fileId });
    expect(toDepot.profiles).toMatchObject([{ id: "ms", mailbox: "SHOP" }]);
    expect((await getFile(admin, { id: (await send(order(3, { format: "x12" }))).fileId })).profiles).toEqual([]);
  });

  it("checks a held file under its new receiver's profile, and again once that is relaxed", async () => {
    const { send, admin, desk, pending } = await withProfile({ MILL: { holdOnErrors: true } });
    const { fileId, held } = await send(order(1, { to: "9520000000998" }));
    expect((await routeByHand(desk, { id: held[0].id, to: "MILL" })).held).toMatchObject([{ code: "has-errors" }]);
    await saveProfile(admin, { version: 1, profile: strict("warning") });
    await checkFileAgain(desk, { id: fileId });
    const [hold] = (await listHolds(desk, {})).items;
    expect(hold.mended).toBe(true);
    await retryHolds(desk, { causes: [hold.cause] });
    expect(await pending("MILL")).toMatchObject([{ fileId, errorCount: 0 }]);
  });

  it("refuses a taken id, a stale edit, an unknown choice, a deletion in use, and the desk", async () => {
    const { admin, desk } = await withProfile();
    const refusal = (promise) => promise.then(expect.unreachable, ({ code }) => code);
    expect([
      await refusal(saveProfile(admin, { version: 0, profile: { ...strict(), id: "bic" } })),
      await refusal(saveProfile(admin, { version: 0, profile: strict() })),
      await refusal(saveProfile(admin, { version: 7, profile: strict() })),
      await refusal(deleteProfile(admin, { id: "mill" })),
      await refusal(saveProfile(admin, { version: 1, profile: { ...strict(), name: "a\0b" } })),
      await refusal(saveDocumentRules(admin, { mailbox: "SHOP", rules: { sendProfile: "nothing" } })),
      await refusal(saveProfile(desk, { version: 1, profile: strict() })),
    ]).toEqual(["conflict", "conflict", "conflict", "conflict", "invalid", "invalid", "forbidden"]);
  });
});
