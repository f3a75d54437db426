import { inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { EDIFACT, encode } from "@/lib/formats/testing/fixtures";
import { utf7 } from "@/lib/formats/testing/record-properties";
import { PRINT_SAMPLE, RECORD_SAMPLES, vdaFile } from "@/lib/formats/testing/record-samples";
import { collect } from "../store/read-content";
import { testNetwork } from "../testing/network";
import { getFile } from "./get-file";
import { viewBytes, viewSegments } from "./view-file";
import { downloadPdf, viewPages } from "./view-print";
import { viewRecords } from "./view-records";

it("routes VDA from its first record, and holds a repeat or one cut short", async () => {
  const { send } = await testNetwork({ SHOP: { ediIds: ["FERNHILL"] }, MILL: { ediIds: ["QUAYSIDE"] } });
  const { entries } = await send(encode(vdaFile(), "ibm037"));
  expect(entries).toMatchObject([{ destination: "MILL", name: "VDA4905", reference: "00007" }]);
  expect((await send(vdaFile())).held).toMatchObject([{ code: "duplicate" }]);
  expect((await send(vdaFile({ number: "00008" }).slice(0, 256))).held).toMatchObject([{ code: "cut-short" }]);
});

it("stores a record file's findings, places them in its records, and delivers it all the same", async () => {
  const { send, desk } = await testNetwork();
  const { fileId: id } = await send(RECORD_SAMPLES["bic-returns"].replace("|3|", "|x|"), { to: "MILL" });
  const { findings, ...file } = await getFile(desk, { id });
  expect(file).toMatchObject({ format: "bic-returns", view: "Records", errorCount: 1 });
  expect(await viewRecords(desk, { id, first: 1, count: 1 })).toMatchObject({
    total: 3,
    records: [{ label: "Request line" }],
    recordAt: { [findings[0].offset]: 1 },
  });
  const cps = await send("rubbish\r\n", { to: "MILL", filename: "U000123R.742" });
  expect([cps.errorCount > 0, cps.entries.length, cps.held]).toEqual([true, 1, []]);
});

it("shows the segments of UTF-7, with the password masked", async () => {
  const { send, desk } = await testNetwork();
  const { fileId: id } = await send(utf7(EDIFACT.replace("NOTE", "£5")), { to: "MILL" });
  const shown = JSON.stringify([await viewSegments(desk, { id }), await viewBytes(desk, { id })]);
  expect([shown.includes('["£5"]'), shown.includes("OPENSESAME")]).toEqual([true, false]);
});

it("lays a print file out as pages and as an audited PDF", async () => {
  const { send, auditor, db } = await testNetwork();
  const { fileId: id } = await send(encode(PRINT_SAMPLE, "ibm037"), { to: "MILL", filename: "stock.prn" });
  expect(await viewPages(auditor, { id, first: 1 })).toEqual({ total: 2, pages: [[["PAGE TWO"], [], [], ["End"]]] });
  const { filename, bytes } = await downloadPdf(auditor, { id });
  const streams = (await collect(bytes)).toString("latin1").matchAll(/\nstream\n(.*?)\nendstream/gs);
  const pages = Array.from(streams, ([, data]) => String(inflateSync(Buffer.from(data, "latin1"))));
  const drawn = (text: string) => expect.stringContaining(Buffer.from(text).toString("hex"));
  expect([filename, pages]).toEqual(["stock.pdf", [drawn("STOCK REPORT"), drawn("PAGE TWO")]]);
  expect(await db.event.count({ where: { action: "file.downloaded", fileId: id } })).toBe(1);

  const foreign = await send(`${PRINT_SAMPLE} 日本\r\n`, { to: "MILL" });
  await expect(downloadPdf(auditor, { id: foreign.fileId })).rejects.toThrow('Page 2, line 5 has "日"');
  await expect(downloadPdf(auditor, { id: (await send("Hello", { to: "MILL" })).fileId })).rejects.toThrow(
    "not a print file",
  );
});
