import { createHash, randomBytes } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { transact } from "@/lib/platform/database/transact";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { DEFAULT_SETTINGS } from "@/lib/platform/settings/schema";
import { changeSettings } from "@/lib/platform/settings/settings";
import { HOUR } from "@/lib/platform/time";
import { arrivalJob } from "../arrivals";
import { getFile } from "../files/get-file";
import { actOnEntry } from "../queues/act-on-entries";
import { collect, readContent } from "../store/read-content";
import { CHUNK_SIZE, ContentWriter, sweepUploads } from "../store/write-content";
import { order, testNetwork } from "../testing/network";
import { postFile } from "./post-file";
import { sendFile } from "./send-file";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const leftovers = async (db) => [await db.file.count(), await db.chunk.count(), await db.upload.count()];

describe("sending to a named mailbox", () => {
  it("queues the file for its receiver and logs the send for its sender", async () => {
    const { send, pending, done, content, desk } = await testNetwork();
    const receipt = await send("hello", {
      mailbox: "shop",
      to: "mill",
      name: "Notes",
      reference: "MAY 26",
      filename: "C:\\out\\a.txt",
    });

    const [entry] = await pending("MILL");
    expect(receipt).toMatchObject({ entries: [{ number: entry.number }], held: [] });
    expect(entry).toMatchObject({
      name: "Notes",
      reference: "MAY 26",
      source: "SHOP",
      destination: "MILL",
      status: "Xmt Req",
      size: 5,
    });
    expect(await done("SHOP")).toMatchObject([{ status: "Rec Done", about: entry.number }]);
    expect(String(await content(entry.number))).toBe("hello");
    expect(await getFile(desk, { id: receipt.fileId })).toMatchObject({
      filename: "a.txt",
      sha256: sha256("hello"),
      sentBy: "desk@example.com",
    });
  });

  it.each([CHUNK_SIZE - 1, CHUNK_SIZE, 2 * CHUNK_SIZE + 1])("keeps %i bytes of binary exactly", async (size) => {
    const { send, content } = await testNetwork();
    const bytes = Buffer.concat([randomBytes(size - 500_000), Buffer.alloc(500_000)]);
    const { entries } = await send("", { to: "MILL", bytes: [bytes.subarray(0, 70_001), bytes.subarray(70_001)] });
    expect(sha256(await content(entries[0].number))).toBe(sha256(bytes));
  });

  it("reads back any range of a file, compressed or not", async () => {
    const { send, hub, db } = await testNetwork();
    const bytes = Buffer.concat([Buffer.alloc(CHUNK_SIZE, "text "), randomBytes(CHUNK_SIZE + 99)]);
    await send(bytes, { to: "MILL" });
    const { contentId } = await db.file.findFirstOrThrow();
    expect((await db.chunk.findMany({ orderBy: { position: "asc" } })).map((chunk) => chunk.deflated)).toEqual([
      true,
      false,
      false,
    ]);

    const offset = fc.oneof(fc.nat(bytes.length), fc.constantFrom(0, CHUNK_SIZE, 2 * CHUNK_SIZE, bytes.length));
    const readsRange = fc.asyncProperty(offset, offset, async (a, b) => {
      const [start, end] = [Math.min(a, b), Math.max(a, b)];
      return (await collect(readContent(hub, contentId, { start, end }))).equals(bytes.subarray(start, end));
    });
    await fc.assert(readsRange, { seed: 1, numRuns: 30 });
  });

  it.each([
    [{ name: "ELEVENCHARS" }, /at most 10/],
    [{ reference: "a\r\nb" }, /control characters/],
    [{ to: "A" }, /3 to 17/],
    [{ feedback: "$$" }, /after the \$\$/],
    [{ mailbox: "NOBODY" }, /no mailbox NOBODY/],
  ])("refuses %j", async (options, message) => {
    const { send } = await testNetwork();
    await expect(send("x", { to: "MILL", ...options })).rejects.toThrow(message);
  });
});

describe("an upload that fails", () => {
  it("is refused when empty", async () => {
    const { send, db } = await testNetwork();
    await expect(send("", { to: "MILL" })).rejects.toMatchObject({ code: "empty_file" });
    expect(await leftovers(db)).toEqual([0, 0, 0]);
  });

  it("is refused as soon as it passes the limit, or says that it will", async () => {
    const { send, admin, db } = await testNetwork();
    await changeSettings(admin, { ...DEFAULT_SETTINGS, maxFileMiB: 2 });
    let pieces = 0;
    function* endless() {
      for (;;) yield Buffer.alloc(CHUNK_SIZE, ++pieces);
    }
    await expect(send("", { to: "MILL", bytes: endless(), size: 2 * CHUNK_SIZE + 1 })).rejects.toThrow(
      /limit of 2 MiB/,
    );
    expect(pieces).toBe(0);
    await expect(send("", { to: "MILL", bytes: endless() })).rejects.toMatchObject({ code: "too_large" });
    expect(pieces).toBe(3);
    expect(await leftovers(db)).toEqual([0, 0, 0]);
    expect((await send(Buffer.alloc(2 * CHUNK_SIZE), { to: "MILL" })).entries).toHaveLength(1);
  });

  it("leaves only a line in the done log when it breaks off", async () => {
    const { send, db, done, pending } = await testNetwork();
    function* broken() {
      yield randomBytes(2 * CHUNK_SIZE + 5);
      throw new Error("socket hang up");
    }
    await expect(send("", { to: "MILL", bytes: broken() })).rejects.toThrow("broke off after 2,097,157 bytes");
    await expect(send("short", { to: "MILL", size: 6 })).rejects.toMatchObject({ code: "broken_upload" });
    expect(await leftovers(db)).toEqual([0, 0, 0]);
    expect(await pending("MILL")).toEqual([]);
    expect((await done("SHOP")).map((entry) => entry.status)).toEqual(["Rec Fail", "Rec Fail"]);
  });

  it("is swept away if its process died, and cannot then be committed", async () => {
    const { hub, desk, db, clock } = await testNetwork();
    const orphan = new ContentWriter(hub);
    await orphan.write(randomBytes(CHUNK_SIZE + 1));
    await orphan.finish();
    await sweepUploads(hub);
    expect(await leftovers(db)).toEqual([0, 1, 1]);

    clock.advance(HOUR + 1);
    await sweepUploads(hub);
    expect(await leftovers(db)).toEqual([0, 0, 0]);
    await expect(transact(desk, (work) => orphan.commit(work.db))).rejects.toThrow(/stalled/);
  });

  it("is refused for an auditor", async () => {
    const { auditor } = await testNetwork();
    const sending = { mailbox: "SHOP", to: "MILL", channel: "api", bytes: [Buffer.from("x")] };
    await expect(sendFile(auditor, sending)).rejects.toMatchObject({ code: "forbidden" });
  });
});

describe("a desk", () => {
  it("posts a file that commits or rolls back with its own transaction", async () => {
    const { desk, db, content } = await testNetwork();
    const posting = { mailbox: "SHOP", to: "MILL", bytes: randomBytes(CHUNK_SIZE + 7) };
    const failing = transact(desk, (work) =>
      postFile(work, posting).then(() => Promise.reject(new Error("later fault"))),
    );
    await expect(failing).rejects.toThrow("later fault");
    expect(await leftovers(db)).toEqual([0, 0, 0]);

    const { entries } = await transact(desk, (work) => postFile(work, posting));
    expect(sha256(await content(entries[0].number))).toBe(sha256(posting.bytes));
  });

  it("is told of each entry that begins to wait, even when another desk fails", async () => {
    const { send, desk, hub } = await testNetwork();
    const [{ number }] = (await send(order(1))).entries;
    for (const action of ["hold", "release", "receive"]) await actOnEntry(desk, action, { number });
    const reload = await actOnEntry(desk, "reload", { number });

    const told = [];
    const failing = () => Promise.reject(new Error("out of order"));
    await runDueJobs(hub, [arrivalJob([failing, async (_, numbers) => void told.push(...numbers)])]);
    expect(told).toEqual([number, number, reload.number]);
  });
});

it("commits files that come at once together, each under its own sender, and fails one alone", async () => {
  const { desk, db, pending } = await testNetwork();
  const send = (text, name, alongside) =>
    sendFile(
      { ...desk, actor: { ...desk.actor, name } },
      { mailbox: "SHOP", channel: "api", bytes: [Buffer.from(text)], alongside },
    );
  const sendAll = (controls, failing) =>
    Promise.allSettled(
      controls.map((control, at) =>
        send(order(control), `Sender ${control}`, async () => {
          if (at === failing) throw new Error("Not this one");
        }),
      ),
    );

  const first = await sendAll(["1", "2", "3", "4", "5", "5", "6", "7"]);
  expect(first.flatMap(({ value }) => value.held.map(({ code }) => code))).toEqual(["duplicate"]);
  const [{ transactions }] = await db.$queryRaw`SELECT count(DISTINCT xmin::text)::int AS transactions FROM chunk`;
  expect(transactions).toBeLessThan(first.length);
  const second = await sendAll(["8", "9", "10", "11"], 2);
  expect(second.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected", "fulfilled"]);

  const entries = await pending("MILL");
  expect(entries.map(({ reference }) => Number(reference)).sort((a, b) => a - b)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 11,
  ]);
  for (const { fileId, reference } of entries) {
    const names = (await db.event.findMany({ where: { fileId } })).map(({ actorName }) => actorName);
    expect(names).toEqual([`Sender ${reference}`, `Sender ${reference}`]);
  }
});
