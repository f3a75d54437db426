import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { change, INVOICE, ORDER, write } from "@/lib/formats/documents/testing/fixtures";
import { SAMPLES } from "@/lib/formats/testing/fixtures";
import { collect } from "../store/read-content";
import { longOrder, runMailJobs } from "../testing/documents";
import { testNetwork } from "../testing/network";
import { exportFile } from "./export-file";
import { getFile } from "./get-file";
import { viewDocument, viewSegments } from "./view-file";

const exported = async (ctx, id, as) => String(await collect((await exportFile(ctx, { id, as })).bytes));

it.each(["tradacoms", "edifact", "x12"])("steps through %s documents, tied to their segments", async (format) => {
  const { send, auditor } = await testNetwork();
  const { fileId: id } = await send(write(format, [ORDER, { ...ORDER, number: "SECOND" }]), { to: "MILL" });
  const segments = await viewSegments(auditor, { id });
  const { document, parties } = await viewDocument(auditor, { id });
  expect(document).toMatchObject({ number: ORDER.number, buyer: { name: "Fernhill Books" } });
  expect(segments[parties.buyer.first].elements.flat()).toContain("Fernhill Books");
  expect(segments[document.lines[1].source.first].elements.flat()).toContain(ORDER.lines[1].product.gtin);

  const next = (await viewDocument(auditor, { id, at: document.source.last + 1, way: "next" })).document;
  expect(next.number).toBe("SECOND");
  expect((await viewDocument(auditor, { id, at: next.source.last + 1, way: "next" })).document).toBeUndefined();
  expect((await viewDocument(auditor, { id, at: next.source.first - 1, way: "previous" })).document).toEqual(document);
  expect((await viewDocument(auditor, { id, at: segments.length - 1 })).document).toEqual(next);
});

it("lays out and labels a message far past those that were outlined", async () => {
  const { send, desk, hub } = await testNetwork();
  const { fileId: id } = await send(longOrder(1));
  await runMailJobs(hub);
  const { segmentCount } = await getFile(desk, { id });
  const { document } = await viewDocument(desk, { id, at: segmentCount - 1 });
  expect(document).toMatchObject({ number: "PO5200", supplier: { name: "Quayside Press" } });
  const [line] = await viewSegments(desk, { id, first: document.lines[0].source.first, count: 1 });
  expect(line.values).toContainEqual(expect.objectContaining({ element: "OUCT", value: "72500", decoded: "7.25" }));
});

it.each(Object.keys(SAMPLES))("shows a %s password only to an admin, and exports it to nobody", async (format) => {
  const { send, desk, admin } = await testNetwork();
  const { fileId: id } = await send(SAMPLES[format], { to: "MILL" });
  expect(JSON.stringify(await viewSegments(admin, { id }))).toContain("OPENSESAME");
  const seen = [await viewSegments(desk, { id }), await viewDocument(desk, { id }), await getFile(desk, { id })];
  expect(JSON.stringify(seen) + (await exported(admin, id, "json"))).not.toContain("OPENSESAME");
});

it("exports documents as JSON and lines as safe CSV, on the record", async () => {
  const { send, auditor } = await testNetwork();
  const { fileId: id } = await send(change(write("tradacoms", INVOICE), "Tide Atlas", "@SUM(A1)"), { to: "MILL" });
  expect(JSON.parse(await exported(auditor, id, "json"))).toMatchObject({
    format: "tradacoms",
    documents: [{ kind: "invoice", number: "Q5501" }],
  });
  const rows = parse(await exported(auditor, id, "csv"), { bom: true, columns: true });
  expect(rows).toHaveLength(INVOICE.lines.length);
  expect(rows[0]).toMatchObject({ Number: "Q5501", Description: "'@SUM(A1)", Amount: "25.33" });
  const { timeline } = await getFile(auditor, { id });
  expect(timeline.filter(({ action }) => action === "file.exported")).toHaveLength(2);
});

it("exports records by their fields' names, and refuses plain text", async () => {
  const { send, desk } = await testNetwork();
  const { fileId: id } = await send("V1.0,771,A,0\r\n", { to: "MILL" });
  expect(parse(await exported(desk, id, "csv"), { bom: true, columns: true })).toMatchObject([{ "PO number": "771" }]);
  const text = await send("Hello", { to: "MILL" });
  await expect(exportFile(desk, { id: text.fileId })).rejects.toThrow("no documents or records");
});
