import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import yauzl from "yauzl";
import { everyItem } from "@/lib/platform/paging";
import { race } from "@/lib/platform/testing/test-hub";
import { DAY, HOUR } from "@/lib/platform/time";
import { getFile } from "../files/get-file";
import { collect } from "../store/read-content";
import { CHUNK_SIZE } from "../store/write-content";
import { order, testNetwork } from "../testing/network";
import { actOnEntries, actOnEntry, deleteAllEntries } from "./act-on-entries";
import { downloadEntries, downloadEntry } from "./download-entries";
import { expireEntries } from "./expire-entries";
import { getEntry, listEntries } from "./list-entries";

async function queue(rules) {
  const network = await testNetwork(rules);
  const add = async (options) => (await network.send("data", { to: "MILL", ...options })).entries[0].number;
  const act = (action, number) => actOnEntry(network.desk, action, { number });
  return { ...network, add, act };
}

describe("an entry", () => {
  it("stays pending through a download, until it is confirmed", async () => {
    const { add, act, content, pending, done, desk } = await queue();
    const number = await add();
    await content(number);
    expect(await pending("MILL")).toHaveLength(1);
    const { fileId } = await act("receive", number);
    expect([await pending("MILL"), await done("MILL")]).toMatchObject([[], [{ number, status: "Xmt Done" }]]);
    const actions = (await getFile(desk, { id: fileId })).timeline.map((event) => event.action);
    expect(actions).toEqual(["file.received", "entry.delivered", "entry.downloaded", "entry.received"]);
  });

  it("is not consumed by a download that breaks off", async () => {
    const { add, desk, pending, done } = await queue();
    const number = await add({ bytes: [Buffer.alloc(2 * CHUNK_SIZE)] });
    const pieces = (await downloadEntry(desk, { number })).bytes[Symbol.asyncIterator]();
    await pieces.next();
    await pieces.return();
    expect([await pending("MILL"), await done("MILL")]).toMatchObject([
      [{ number }],
      [{ status: "Xmt Fail", about: number }],
    ]);
  });

  it("is cancelled by its seventh abort, and starts afresh when reloaded", async () => {
    const { add, act, done } = await queue();
    const number = await add();
    for (let attempts = 1; attempts < 7; attempts++)
      expect(await act("abort", number)).toMatchObject({ state: "waiting", attempts });
    expect(await act("abort", number)).toMatchObject({ status: "Can/Oper" });
    expect((await done("MILL")).filter((entry) => entry.status === "Aborted")).toHaveLength(7);
    expect(await act("reload", number)).toMatchObject({ state: "waiting", attempts: 0, reloadOf: number });
  });

  it("cannot be picked up while on hold", async () => {
    const { add, act, content } = await queue();
    const number = await add();
    await act("hold", number);
    await expect(content(number)).rejects.toThrow(`Entry ${number} cannot be downloaded: it is on hold.`);
    await expect(act("receive", number)).rejects.toMatchObject({ code: "conflict" });
    await act("release", number);
    expect(String(await content(number))).toBe("data");
  });

  it.each([[["receive", "delete", "receive", "delete"]], [["hold", "receive", "hold"]]])(
    "has one winner among %j",
    async (actions) => {
      const { add, act } = await queue();
      const number = await add();
      const { won, lost } = await race(actions.map((action) => act(action, number)));
      expect(won).toHaveLength(1);
      expect(new Set(lost.map((error) => error.code))).toEqual(new Set(["conflict"]));
    },
  );

  it("is reloaded once, however many people ask and by whichever of its numbers", async () => {
    const { add, act, pending } = await queue();
    const first = await add();
    await act("receive", first);
    const { number: second } = await act("reload", first);
    await act("delete", second);
    const { won, lost } = await race([first, second, first, second].map((number) => act("reload", number)));
    expect(await pending("MILL")).toMatchObject(won);
    expect(lost.map((error) => error.message)).toEqual(
      Array(3).fill(expect.stringContaining(`pending as entry ${won[0].number}`)),
    );
  });

  it("follows a model of the guide under any run of actions", async () => {
    const { add, act, desk } = await queue();
    const NEXT = {
      waiting: { receive: "picked_up", delete: "deleted", hold: "on_hold", abort: "waiting" },
      on_hold: { release: "waiting", delete: "deleted" },
    };
    const action = fc.constantFrom("receive", "delete", "hold", "release", "reload", ...Array(7).fill("abort"));
    const property = fc.asyncProperty(fc.array(action, { minLength: 12, maxLength: 20 }), async (actions) => {
      let model = { number: await add(), state: "waiting", attempts: 0 };
      for (const each of actions) {
        const next = (NEXT[model.state] ?? { reload: "waiting" })[each];
        const entry = await act(each, model.number).catch((error) => error);
        if (!next) expect(entry.code).toBe("conflict");
        else if (each === "reload") model = { number: entry.number, state: next, attempts: 0 };
        else model.state = each === "abort" && ++model.attempts === 7 ? "given_up" : next;
        expect(await getEntry(desk, model)).toMatchObject(model);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 15 });
  });
});

describe("several entries", () => {
  it("are acted on where they allow it, with a reason for the rest", async () => {
    const { add, act, desk } = await queue();
    const [a, b] = [await add(), await add()];
    await act("receive", a);
    expect(await actOnEntries(desk, { action: "delete", numbers: [a, b, 999] })).toMatchObject({
      entries: [{ number: b, status: "Can/User" }],
      refused: [
        { message: `Entry ${a} cannot be deleted: it was already picked up by desk@example.com.` },
        { code: "not_found" },
      ],
    });
  });

  it("are all deleted, but for later arrivals and other mailboxes", async () => {
    const { send, add, desk, pending } = await queue();
    await add({ to: "DEPOT" });
    const { entries } = await send(Array.from({ length: 600 }, (_, at) => order(at)).join(""));
    const later = await add();
    expect(await deleteAllEntries(desk, { mailbox: "mill", upTo: entries.at(-1).number })).toEqual({ deleted: 600 });
    expect([await pending("MILL"), (await pending("DEPOT")).length]).toMatchObject([[{ number: later }], 1]);
  });

  it("download as one zip, under names that cannot leave its folder", async () => {
    const { add, desk } = await queue();
    const numbers = [
      await add({ filename: "../../x:y.txt" }),
      await add({ name: "NOTE", bytes: [Buffer.from("two")] }),
    ];
    const zip = await yauzl.fromBufferPromise(await collect((await downloadEntries(desk, { numbers })).bytes));
    const files = {};
    for await (const entry of zip.eachEntry())
      files[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
    expect(files).toEqual({ [`${numbers[0]}-x_y.txt`]: "data", [`${numbers[1]}-NOTE.${numbers[1]}`]: "two" });
  });
});

it("retention expires what waits too long, spares what is on hold, and keeps the file", async () => {
  const { add, act, desk, clock, content, pending } = await queue({ DEPOT: { retentionDays: 30 } });
  const [old, held] = [await add(), await add(), await add({ to: "DEPOT" })];
  await act("hold", held);
  clock.advance(14 * DAY - 1);
  await expireEntries(desk);
  expect(await pending()).toHaveLength(3);

  clock.advance(1);
  await expireEntries(desk);
  expect(await getEntry(desk, { number: old })).toMatchObject({ state: "expired", status: "Can/Oper" });
  await act("release", held);
  await expireEntries(desk);
  expect(await pending()).toHaveLength(2);
  expect(String(await content((await act("reload", old)).number))).toBe("data");
});

describe("listing", () => {
  it("filters by wildcard in any letter case, and takes % and _ as themselves", async () => {
    const { add, desk } = await queue();
    await add({ name: "ORDERS", reference: "100%" });
    await add({ name: "RUSH_ORDER", reference: "1000", mailbox: "DEPOT" });
    await add({ name: "RUSHXORDER", reference: "a\\b" });
    const names = async (filter) => (await listEntries(desk, filter)).items.map((entry) => entry.name);
    expect(await names({ name: "order" })).toEqual([]);
    expect(await names({ name: "order*" })).toEqual(["ORDERS"]);
    expect(await names({ name: "*order" })).toEqual(["RUSH_ORDER", "RUSHXORDER"]);
    expect(await names({ name: "rush_*" })).toEqual(["RUSH_ORDER"]);
    expect(await names({ reference: "100%" })).toEqual(["ORDERS"]);
    expect(await names({ reference: "a\\b" })).toEqual(["RUSHXORDER"]);
    expect(await names({ source: "d*t", name: "*ORD*" })).toEqual(["RUSH_ORDER"]);
  });

  it("filters by day in the installation's zone", async () => {
    const { add, desk, clock } = await queue();
    clock.set(new Date("2026-06-30T22:30:00Z"));
    const june = await add();
    clock.advance(HOUR);
    const july = await add();
    expect((await listEntries(desk, { to: "2026-06-30" })).items).toMatchObject([{ number: june }]);
    expect((await listEntries(desk, { from: "2026-07-01", to: "2026-07-01" })).items).toMatchObject([{ number: july }]);
  });

  it("pages both queues by key, in either order, with no row lost or repeated", async () => {
    const { add, act, desk, clock } = await queue();
    const numbers = [];
    for (let made = 0; made < 5; made++) numbers.push(await add());
    const walk = async (filter) => {
      const seen = [];
      for await (const entry of everyItem((after) =>
        listEntries(desk, { mailbox: "MILL", limit: 2, after, ...filter }),
      ))
        seen.push(entry.number);
      return seen;
    };
    expect([await walk({}), await walk({ order: "newest" })]).toEqual([numbers, numbers.toReversed()]);

    await actOnEntries(desk, { action: "receive", numbers: numbers.slice(1) });
    clock.advance(HOUR);
    await act("receive", numbers[0]);
    const oldestFirst = [...numbers.slice(1), numbers[0]];
    expect([await walk({ queue: "done", order: "oldest" }), await walk({ queue: "done" })]).toEqual([
      oldestFirst,
      oldestFirst.toReversed(),
    ]);
  });
});
