import fs from "node:fs";
import { expect, it } from "vitest";
import { cli, cpsRig } from "@/lib/cps/testing/rig";
import { routeByHand } from "@/lib/mail/holds/remedies";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { IDS, order, testNetwork } from "@/lib/mail/testing/network";
import { withConnection } from "@/lib/platform/database/connect";
import { everyItem } from "@/lib/platform/paging";
import { testDatabase } from "@/lib/platform/testing/test-hub";
import { DAY } from "@/lib/platform/time";
import { aDelivery, anInvoice, anOrder, MUG, tradeRig } from "@/lib/trade/testing/rig";
import { findByName } from "../find";
import { withOversight } from "../testing/auditor";
import { saveThings } from "./rows";
import { forgetSearch, listSavedSearches, saveSearch } from "./saved-searches";
import { search } from "./search";

const MIGRATIONS = fs
  .readdirSync("prisma/migrations", { recursive: true })
  .filter((name) => name.endsWith(".sql"))
  .map((name) => fs.readFileSync(`prisma/migrations/${name}`, "utf8"))
  .join("\n");

it("finds things by any identifier, says why, and narrows", async () => {
  const rig = withOversight(await tradeRig());
  const { post, send, found, results, catchUp, clock, db, desk, partners } = rig;
  const pallet = "395216010000000019";
  await post(anOrder("PO-7731", [[MUG, 6]]));
  clock.advance(DAY);
  await post(aDelivery("DN-20", "PO-7731", [[MUG, 6, { packages: [{ id: pallet }] }]]), { format: "edifact" });
  clock.advance(DAY);
  const invoice = await post(anInvoice("Q5501", "PO-7731", [[MUG, 6]]));
  const stray = order("REF_9", { to: "NOBODY" }).replace("+REF_9++", "+REF_9+SESAME77+");
  const held = await send(stray, { filename: "Spring orders.edi" });
  expect(await search(desk, { q: "Q5501" })).toEqual({ items: [], next: null, indexing: true });
  await catchUp();

  expect(await search(desk, { q: "nothing here" })).toEqual({ items: [], next: null, indexing: false });
  expect(await found("q5501")).toEqual([
    "Invoice Q5501 / invoice number",
    "File 3 / invoice number",
    "Entry 5: INVOIC / invoice number",
    "Order PO-7731 / invoice number",
  ]);
  expect(await found({ q: pallet, kind: "order" })).toEqual(["Order PO-7731 / pallet"]);
  expect(await found({ q: "773", kind: "document" })).toEqual(
    ["Invoice Q5501", "Delivery DN-20", "Order PO-7731"].map((title) => `${title} / order number`),
  );
  const { sha256 } = await db.file.findUnique({ where: { id: held.fileId } });
  const whys = { "ref 9": "control reference", "ring ord": "file name", [sha256.slice(20, 30)]: "SHA-256" };
  for (const [q, why] of Object.entries(whys)) expect(await found(q)).toEqual([`Spring orders.edi / ${why}`]);
  expect(await found("PO-1")).toEqual(["Order PO-1 / order number", "Spring orders.edi / order number"]);
  expect(await found({ q: IDS.DEPOT })).toEqual(["DEPOT Ltd / EDI identity"]);
  expect(await found("entry 6")).toEqual(["Entry 6: INVOIC / entry number"]);
  expect(await results("%")).toEqual([]);
  expect(JSON.stringify(await db.$queryRaw`SELECT terms, words, text FROM search_row`)).not.toMatch(/sesame/i);

  const files = async (filter) => (await results({ kind: "file", ...filter })).map(({ id }) => id);
  expect(await files({ status: "file.held" })).toEqual([held.fileId]);
  expect(await files({ q: MUG, from: "2026-03-03", to: "2026-03-03" })).toEqual([2]);
  expect([await files({ person: "Desk@example" }), await files({ person: "admin" })]).toEqual([[4, 3, 2, 1], []]);
  expect(await found({ status: "order.invoiced" })).toEqual(["Order PO-7731"]);
  await actOnEntry(desk, "receive", invoice.entries[0]);
  expect(await found({ q: "PO-7731", status: "entry.picked_up" })).toEqual(["Entry 5: INVOIC / order number"]);
  await expect(results({ status: "lost" })).rejects.toThrow('"lost" is not a status');

  expect(await results({ q: "orders.edi", kind: "event" })).toMatchObject([{ fileId: held.fileId }]);
  expect(await results({ kind: "event" }, desk)).toEqual([]);
  expect((await findByName(desk, "1")).slice(0, 2)).toMatchObject([
    { kind: "entry", key: 1 },
    { kind: "file", key: 1 },
  ]);
  expect((await findByName(desk, "PO-7731"))[0].kind).toBe("order");
  expect((await findByName(desk, "Q5501"))[0].kind).toBe("document");

  // A file concerns a mailbox once it reaches it, and then only by the interchange that did.
  const toDepot = { partner: partners.DEPOT.id };
  expect(await files(toDepot)).toEqual([]);
  await routeByHand(desk, { id: (await db.hold.findFirst()).id, to: "DEPOT" });
  const mixed = await send(
    order(8).replace("PO-1", "FORMILL") + order(9, { to: IDS.DEPOT }).replace("PO-1", "FORDEPOT"),
  );
  await catchUp();
  expect(await files(toDepot)).toEqual([mixed.fileId, held.fileId]);
  expect(await found({ ...toDepot, q: "FORMILL" })).toEqual([]);
  expect((await results("FORDEPOT")).map(({ mailboxes }) => mailboxes.toSorted().join())).toEqual(
    Array(3).fill("DEPOT,SHOP"),
  );

  // What an earlier release stored is found once the migration's backlog has been worked.
  const before = await Promise.all(["Q5501", "DEPOT", "orders.edi"].map((q) => results(q)));
  await db.searchRow.deleteMany();
  await rig.hub.pool.query(MIGRATIONS.match(/^INSERT INTO search_backlog .*/gm).join(""));
  await catchUp();
  expect(await Promise.all(["Q5501", "DEPOT", "orders.edi"].map((q) => results(q)))).toEqual(before);
});

it("finds a CPS order, and its files, by a phone number as it is typed", async () => {
  const { order, catchUp, found } = withOversight(await cpsRig());
  const { orderNumber } = await order(7);
  await catchUp();
  const results = await found("+44 1632 960007");
  expect(results[0]).toBe(`CPS order ${orderNumber} / phone number`);
  expect(results).toContain("U000001R.742 / CLI");
  expect(await found({ q: cli(7).slice(-6), status: "cpsOrder.confirmed" })).toEqual([results[0]]);
  expect(await found({ q: cli(7), status: "cpsOrder.draft" })).toEqual([]);
});

it("reads a large file in a job of its own, and goes on past one that cannot be read", async () => {
  const { send, catchUp, found, db, desk, auditor } = withOversight(await testNetwork());
  const padded = order("BIG").replace("OTR=", `${"DNA=1+++A NOTE OF NO IMPORTANCE TO ANYONE'".repeat(7000)}OTR=`);
  await send(padded, { filename: "big.edi" });
  await send("Lost 77001", { to: "MILL", filename: "lost.txt" });
  await send("Kept 77002 \0 \ud800", { to: "MILL", filename: "kept.txt" });
  await db.$executeRaw`DELETE FROM chunk WHERE content_id = (SELECT content_id FROM file WHERE filename = 'lost.txt')`;
  await catchUp();
  expect(await found("PO-1")).toEqual(
    ["Order PO-1", "big.edi", "Entry 1: ORDERS"].map((title) => `${title} / order number`),
  );
  expect(await found({ q: "t.txt", kind: "file" })).toEqual(["kept.txt / file name", "lost.txt / file name"]);

  const mine = await saveSearch(auditor, { name: "Mine", filter: { q: "old" } });
  await saveSearch(auditor, { name: "Mine", filter: { q: "PO-1", kind: "file", person: "" } });
  expect((await listSavedSearches(auditor)).items).toEqual([{ ...mine, filter: { q: "PO-1", kind: "file" } }]);
  expect((await listSavedSearches(desk)).items).toEqual([]);
  await expect(forgetSearch(desk, mine)).rejects.toThrow("You have no saved search");
  await forgetSearch(auditor, mine);
  expect((await listSavedSearches(auditor)).items).toEqual([]);
});

it("pages through every match once, whole before part and events last, whether it is common, rare or long past", async () => {
  const { db, auditor, clock } = await testNetwork();
  await db.$executeRaw`
    INSERT INTO event (at, actor_kind, actor_name, action, subject, summary)
    SELECT now(), 'user', 'Ann', 'test.done', 'test', '' FROM generate_series(4, 400)`;
  const filler = Array.from({ length: 30 }, (_, at) => ["code", `F${at}`]);
  const codesOf = (key) => [
    ...(key % 7 === 0 || key < 6 ? ["AB12"] : []),
    ...(key % 5 === 0 && key < 60 ? ["XAB123", "YAB124"] : []),
  ];
  const things = ["partner", "event"].flatMap((kind) =>
    Array.from({ length: kind === "event" ? 400 : 3 }, (_, at) => {
      const [first, ...rest] = codesOf(at + 1).map((code) => ["code", code]);
      const terms = first ? [first, ...filler, ...rest] : [];
      return { kind, key: at + 1, at: new Date(+clock.now() + Math.floor(at / 10)), mailboxes: [], terms };
    }),
  );
  await saveThings(db, things);

  const newestFirst = things.toSorted((a, b) => b.at - a.at || b.kind.localeCompare(a.kind) || b.key - a.key);
  const whole = newestFirst.filter(({ key }) => codesOf(key).includes("AB12"));
  const part = newestFirst.filter((thing) => codesOf(thing.key).length > 0 && !whole.includes(thing));
  for (const limit of [2, 500]) {
    const listed = [];
    for await (const { kind, id } of everyItem((after) => search(auditor, { q: "ab12", limit, after }))) {
      listed.push(`${kind} ${id}`);
    }
    const eventsLast = [...whole, ...part].toSorted((a, b) => b.kind.localeCompare(a.kind));
    expect(listed).toEqual(eventsLast.map(({ kind, key }) => `${kind} ${key}`));
  }
  await expect(search(auditor, { after: "7" })).rejects.toThrow("`next` value");
});

it("tells a database user who may not create pg_trgm what to ask for", async () => {
  const [creation] = MIGRATIONS.match(/DO \$\$\s+BEGIN\s+CREATE EXTENSION[^$]+\$\$/);
  await withConnection(await testDatabase("template0"), async (client) => {
    const asLesserUser = () => client.query(`SET LOCAL ROLE pg_monitor; ${creation}`);
    await expect(asLesserUser()).rejects.toThrow('have an administrator run "CREATE EXTENSION pg_trgm"');
    await client.query("CREATE EXTENSION pg_trgm");
    await asLesserUser();
  });
});
