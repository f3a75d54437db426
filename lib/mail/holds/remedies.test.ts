import { expect, it } from "vitest";
import { addIdentity, allowExchange, setSuspended } from "@/lib/partners/adjust-partner";
import { addPartner } from "@/lib/partners/save-partner";
import { race } from "@/lib/platform/testing/test-hub";
import { downloadFile } from "../files/download";
import { collect } from "../store/read-content";
import { order, testNetwork } from "../testing/network";
import { listHoldCauses, listHolds } from "./list-holds";
import { discardHold, releaseHold, retryHolds, routeByHand } from "./remedies";

const BRANCH = "9520000000042";

it("offers the identity to add, and then retries in order all that its absence held", async () => {
  const { send, admin, desk, pending } = await testNetwork();
  await send(order(1, { from: BRANCH }) + order(2, { from: BRANCH }));
  await send(order(3, { from: BRANCH }));
  await send(order(4, { to: "ELSEWHERE" }));

  const [other, hold] = await listHoldCauses(desk);
  expect(hold).toMatchObject({
    sharing: 3,
    mended: false,
    mend: { kind: "add-identity", mailbox: "SHOP", value: BRANCH },
  });
  expect(await retryHolds(desk, { causes: [hold.cause] })).toEqual({ delivered: 0, stillHeld: 3 });

  await addIdentity(admin, hold.mend);
  expect((await listHoldCauses(desk)).map((each) => each.mended)).toEqual([false, true]);
  expect(await retryHolds(desk, { causes: [hold.cause] })).toEqual({ delivered: 3, stillHeld: 0 });
  expect((await pending("MILL")).map((entry) => entry.reference)).toEqual(["1", "2", "3"]);
  expect((await listHolds(desk, {})).items.map((each) => each.id)).toEqual([other.id]);
});

it("notices a cause that was mended elsewhere", async () => {
  const { send, admin, desk, partners } = await testNetwork({ DEPOT: { exchangeWith: [] } });
  await setSuspended(admin, { id: partners.MILL.id, suspended: true });
  for (const to of ["MILL", "DEPOT", "NEWCOMER"]) await send("x", { to });

  await setSuspended(admin, { id: partners.MILL.id, suspended: false });
  await allowExchange(admin, { mailbox: "SHOP", other: "DEPOT" });
  await addPartner(admin, { name: "Newcomer", mailboxes: [{ code: "newcomer" }] });
  const causes = (await listHoldCauses(desk)).filter((hold) => hold.mended).map((hold) => hold.cause);
  expect(await retryHolds(desk, { causes })).toEqual({ delivered: 3, stillHeld: 0 });
});

it("releasing waives one check, and the next may still hold it", async () => {
  const { send, desk, content } = await testNetwork();
  await send(order(1));
  const cut = order(1).replace(/END=.*/, "");
  const [{ id }] = (await send(cut)).held;
  expect(await releaseHold(desk, { id })).toMatchObject({ entries: [], held: [{ id, code: "duplicate" }] });
  const { entries } = await releaseHold(desk, { id });
  expect(String(await content(entries[0].number))).toBe(cut);
});

it("routes by hand, but not past an admin's rules", async () => {
  const { send, desk } = await testNetwork({ DEPOT: { exchangeWith: [] } });
  const [{ id }] = (await send("a letter")).held;
  await expect(releaseHold(desk, { id })).rejects.toThrow(/cannot be waived/);
  await expect(routeByHand(desk, { id, to: "NOBODY" })).rejects.toMatchObject({ code: "not_found" });
  await expect(routeByHand(desk, { id, to: "DEPOT" })).rejects.toThrow(/DEPOT may exchange only/);
  expect((await listHolds(desk, {})).items).toMatchObject([{ code: "not-edi" }]);
  expect((await routeByHand(desk, { id, to: "mill" })).entries).toMatchObject([{ destination: "MILL" }]);

  const [forbidden] = (await send("x", { to: "DEPOT" })).held;
  await expect(releaseHold(desk, forbidden)).rejects.toThrow(/cannot be waived/);
});

it("discards without losing the file", async () => {
  const { send, desk } = await testNetwork();
  const { fileId, held } = await send("a letter");
  await discardHold(desk, held[0]);
  await expect(routeByHand(desk, { ...held[0], to: "MILL" })).rejects.toThrow("discarded by desk@example.com");
  expect(String(await collect((await downloadFile(desk, { id: fileId })).bytes))).toBe("a letter");
});

it("lets one of several people win", async () => {
  const { send, desk, admin, pending } = await testNetwork();
  const [{ id }] = (await send("a letter")).held;
  const { won, lost } = await race([desk, admin, desk, admin].map((ctx) => routeByHand(ctx, { id, to: "MILL" })));
  expect([won.length, lost.map((error) => error.code)]).toEqual([1, ["conflict", "conflict", "conflict"]]);
  expect(await pending("MILL")).toHaveLength(1);
});
