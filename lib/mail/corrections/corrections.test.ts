import { expect, it } from "vitest";
import { encode } from "@/lib/formats/testing/fixtures";
import { race } from "@/lib/platform/testing/test-hub";
import { getFile } from "../files/get-file";
import { listHolds } from "../holds/list-holds";
import { actOnEntry } from "../queues/act-on-entries";
import { longOrder, wrongCount } from "../testing/documents";
import { order, testNetwork } from "../testing/network";
import { correctFile, previewCorrection } from "./correct-file";

const fixesOf = async (ctx, id) => (await getFile(ctx, { id })).findings.flatMap(({ fix }) => fix ?? []);
const reason = "The sender miscounted";

it("replaces a held file with one that differs only in the fix, in the same encoding, linked both ways", async () => {
  const { send, desk, content } = await testNetwork({ MILL: { holdOnErrors: true } });
  const { fileId: id } = await send(encode(wrongCount(order(1)), "ibm037"));
  const changes = await fixesOf(desk, id);
  expect(await previewCorrection(desk, { id, changes })).toMatchObject({
    errorsLeft: [],
    effects: [expect.stringContaining("hold ends")],
    changes: [
      { before: [{ text: "OTR=" }, { text: "7", marked: true }, { text: "'" }], after: [{}, { text: "1" }, {}] },
    ],
  });
  const { won, lost } = await race([1, 2].map(() => correctFile(desk, { id, changes, reason })));
  expect(lost).toMatchObject([{ code: "conflict" }]);
  const [{ fileId, entries }] = won;
  expect(await content(entries[0].number)).toEqual(encode(order(1), "ibm037"));
  expect((await listHolds(desk, {})).items).toEqual([]);
  expect((await getFile(desk, { id })).correctedBy).toMatchObject([{ fileId, reason }]);
  expect((await getFile(desk, { id: fileId })).correctionOf).toMatchObject({ originalId: id, reason });
});

it("is no duplicate of what it corrects, though a resend of either still is", async () => {
  const { send, desk, pending } = await testNetwork();
  const { fileId: id, entries } = await send(wrongCount(order(1)));
  await actOnEntry(desk, "receive", entries[0]);
  const changes = await fixesOf(desk, id);
  expect((await previewCorrection(desk, { id, changes })).effects).toEqual([
    expect.stringContaining("already picked up"),
  ]);
  const first = await correctFile(desk, { id, changes, reason });
  const second = await correctFile(desk, { id: first.fileId, reason, changes: [{ ...changes[0], value: "01" }] });
  expect(await pending("MILL")).toMatchObject([{ fileId: second.fileId }]);
  expect((await send(order(1))).held).toMatchObject([{ code: "duplicate" }]);
});

it("resends only the changed interchange of a file that was split", async () => {
  const { send, desk, pending, content } = await testNetwork();
  const { fileId: id } = await send(order(1) + order(2).replace("OTR=1", "OTR=777") + order(3));
  const { entries } = await correctFile(desk, { id, changes: await fixesOf(desk, id), reason });
  expect(String(await content(entries[0].number))).toBe(order(2));
  expect((await pending("MILL")).map(({ reference }) => reference)).toEqual(["1", "3", "2"]);
});

it("changes values far apart in a large UTF-16 file", async () => {
  const { send, desk, content } = await testNetwork();
  const text = longOrder(1);
  const { fileId: id } = await send(encode(text, "utf-16le"));
  const changes = ["PO4000", "PO2"].map((number) => {
    const segmentIndex = text.split("\n").findIndex((line) => line.startsWith(`ORD=${number}:`));
    return { segmentIndex, elementIndex: 0, componentIndex: 0, value: `${number}+A` };
  });
  const { entries } = await correctFile(desk, { id, changes, reason });
  const expected = encode(text.replace(/ORD=(PO4000|PO2):/g, "ORD=$1?+A:"), "utf-16le");
  expect(expected.equals(await content(entries[0].number))).toBe(true);
});

it("stores the finding and the difference for a value with a NUL in it", async () => {
  const { send, desk } = await testNetwork();
  const { fileId: id } = await send(order(1).replace("OTR=1", "OTR=1\u00002"));
  expect((await getFile(desk, { id })).findings[0]).toMatchObject({ found: "1\ufffd2" });
  const changes = [{ segmentIndex: 11, elementIndex: 0, componentIndex: 0, value: "1" }];
  expect(await correctFile(desk, { id, changes, reason })).toMatchObject({ errorCount: 0 });
});

it("keeps a password out of the difference, and refuses what it cannot do without storing anything", async () => {
  const { send, desk, auditor, db } = await testNetwork();
  const { fileId: id } = await send(order("A1").replace("+A1++", "+A1+OPENSESAME+"));
  const change = { segmentIndex: 0, elementIndex: 4, componentIndex: 0, value: "A2" };
  const shown = JSON.stringify(await previewCorrection(desk, { id, changes: [change] }));
  expect(shown).toContain("+••••••+");
  expect(shown).not.toContain("OPENSESAME");

  const attempt = (given, ctx = desk, why = reason) =>
    correctFile(ctx, { id, reason: why, changes: [{ ...change, ...given }] });
  await expect(attempt({ elementIndex: 5 })).rejects.toThrow("cannot change a password");
  await expect(attempt({ segmentIndex: 500 })).rejects.toThrow("no segment 501");
  await expect(attempt({ value: "A1" })).rejects.toThrow("leave the file as it is");
  await expect(attempt({ value: "É" })).rejects.toThrow("plain ASCII");
  await expect(attempt({}, desk, " ")).rejects.toThrow("Say why");
  await expect(attempt({}, auditor)).rejects.toMatchObject({ code: "forbidden" });
  expect(await db.file.count()).toBe(1);
});
