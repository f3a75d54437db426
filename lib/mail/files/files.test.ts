import { describe, expect, it } from "vitest";
import { readOverview } from "@/lib/oversight/overview";
import { DAY } from "@/lib/platform/time";
import { miscounted, order, testNetwork } from "../testing/network";
import { getFile } from "./get-file";
import { listFiles } from "./list-files";
import { viewBytes, viewSegments } from "./view-file";

describe("a password in an envelope", () => {
  const WITH_PASSWORD = {
    tradacoms: order(1).replace("+1++", "+1+OPENSESAME+"),
    edifact: order(1, { format: "edifact" }).replace(":0800+1'", ":0800+1+OPENSESAME:AA'"),
    x12: order(1, { format: "x12" }).replace("*00*          *ZZ", "*01*OPENSESAME*ZZ"),
  };

  it.each(
    Object.keys(WITH_PASSWORD).flatMap((format) => [
      [format, "utf8"],
      [format, "utf16le"],
    ]),
  )("is shown only to an admin, in %s as %s", async (format, encoding) => {
    const { send, admin, desk, auditor } = await testNetwork();
    const bytes = Buffer.from(order(0) + WITH_PASSWORD[format], encoding);
    const { fileId: id } = await send(bytes);
    const middle = bytes.indexOf("NSESAME", 0, encoding);
    const seenBy = async (ctx) => {
      const views = [viewSegments(ctx, { id }), viewBytes(ctx, { id }), viewBytes(ctx, { id, offset: middle })];
      const texts = (await Promise.all(views)).map((view) => JSON.stringify(view));
      return [
        ...texts.map((text) => text.includes("SESAME")),
        texts[1].includes(Buffer.from("SESAME", encoding).toString("hex")),
      ];
    };
    expect(await seenBy(admin)).toEqual([true, true, true, true]);
    for (const ctx of [desk, auditor]) expect(await seenBy(ctx)).toEqual([false, false, false, false]);
    expect(JSON.stringify(await getFile(desk, { id }))).not.toContain("SESAME");
  });
});

it("shows any stretch of a large file's segments", async () => {
  const { send, desk } = await testNetwork();
  const segments = Array.from({ length: 100_000 }, (_, at) => ["OLD", String(at), "IT'S A PRODUCT"]);
  const { fileId: id } = await send(order(1, { messages: [{ type: "ORDERS", segments }] }));
  expect(await viewSegments(desk, { id, first: 90_002, count: 1 })).toMatchObject([
    { tag: "OLD", elements: [["90000"], ["IT'S A PRODUCT"]] },
  ]);
  expect((await viewSegments(desk, { id, first: 100_002 })).map((segment) => segment.tag)).toEqual(["MTR", "END"]);
  expect(await viewSegments(desk, { id, first: 200_000 })).toEqual([]);
});

it("points a finding at its segment and element", async () => {
  const { send, desk } = await testNetwork();
  const { fileId: id } = await send(miscounted(1));
  const [{ segmentIndex: first, elementIndex }] = (await getFile(desk, { id })).findings;
  const [segment] = await viewSegments(desk, { id, first, count: 1 });
  expect([segment.tag, segment.elements[elementIndex]]).toEqual(["MTR", ["9"]]);
});

it("lists, finds and sums up files by what became of them", async () => {
  const { send, desk, clock } = await testNetwork();
  await send(order("REF_9"), { filename: "good.edi", feedback: "FB" });
  clock.advance(2 * DAY);
  await send(miscounted(2), { filename: "flagged.edi" });
  await send(order(3) + order(4, { to: "NOBODY" }), { filename: "mixed.edi" });

  const list = async (filter) =>
    (await listFiles(desk, filter)).items.map((file) => `${file.filename} ${file.outcome}`);
  expect(await list({})).toEqual(["mixed.edi partly-held", "flagged.edi delivered", "good.edi delivered"]);
  expect(await list({ status: "errors" })).toEqual(["flagged.edi delivered"]);
  expect(await list({ q: "REF_9" })).toEqual(["good.edi delivered"]);
  expect(await list({ q: "_" })).toEqual([]);
  expect(await list({ format: "feedback" })).toEqual(["FB.txt delivered"]);

  const { traffic, overdue, holds } = await readOverview(desk);
  expect(traffic.slice(-3)).toEqual([
    { day: "2026-03-02", clean: 1, flagged: 0, held: 0 },
    { day: "2026-03-03", clean: 0, flagged: 0, held: 0 },
    { day: "2026-03-04", clean: 0, flagged: 1, held: 1 },
  ]);
  expect(overdue.map(({ mailbox, count }) => `${mailbox} ${count}`).sort()).toEqual(["MILL 1", "SHOP 1"]);
  expect(holds).toMatchObject([{ code: "unknown-receiver" }]);
});
