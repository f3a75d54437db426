import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import yauzl from "yauzl";
import { readDeliveryAck, writeTranslateTable } from "@/lib/formats";
import { encode } from "@/lib/formats/testing/fixtures";
import { AS_SENT } from "@/lib/partners/delivery-form";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { arrivalJob } from "../arrivals";
import { mailArrivalHandlers, mailJobs } from "../jobs";
import { actOnEntries } from "../queues/act-on-entries";
import { downloadEntries, downloadEntry } from "../queues/download-entries";
import { collect } from "../store/read-content";
import { order, testNetwork } from "../testing/network";
import { writeDeliveryAcks } from "./delivery-acks";
import { getDeliveryForm, previewDeliveryForm, saveDeliveryForm } from "./delivery-forms";
import { changeTranslationSettings, uploadTranslateTable } from "./translate-tables";

async function network(form = {}) {
  const net = await testNetwork();
  const setForm = (each: object, mailbox = "MILL") => saveDeliveryForm(net.admin, { mailbox, form: each });
  await setForm(form);
  return {
    ...net,
    setForm,
    post: async (content: string | Buffer) =>
      (await net.send(content, { to: "MILL", filename: "a.txt" })).entries[0].number,
    runJobs: () => runDueJobs(net.hub, [...mailJobs, arrivalJob(mailArrivalHandlers)]),
    actions: async (action: string) =>
      (await net.db.event.findMany({ where: { action } })).map(({ summary }) => summary),
  };
}

describe("a delivery form", () => {
  it("converts on the way out, states the true size, and leaves the original and binary alone", async () => {
    const net = await network({ charset: "ibm285", recordLength: 4, padByte: "00" });
    const number = await net.post("£1\r\nAB");
    const { size, bytes } = await downloadEntry(net.desk, { number });
    expect([size, (await collect(bytes)).toString("hex")]).toEqual([8, "5bf10000c1c20000"]);
    expect(String(await collect((await downloadEntry(net.desk, { number }, AS_SENT)).bytes))).toBe("£1\r\nAB");
    const binary = Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 10, 13, 200]);
    expect(await net.content(await net.post(binary))).toEqual(binary);
    expect(await net.actions("partner.delivery-form-set")).toEqual([expect.stringContaining("records of 4 bytes")]);
  });

  it("refuses a misfit past the first chunk before any byte, and shows why until the form is mended", async () => {
    const net = await network({ charset: "ibm037" });
    const number = await net.post(`${"0123456789\n".repeat(100_000)}5 €`);
    const why = 'Line 100001, column 3: "€" (U+20AC) has no place in EBCDIC 037 (US).';
    await net.runJobs();
    expect(await net.pending("MILL")).toMatchObject([{ number, state: "waiting", note: expect.stringContaining(why) }]);
    await expect(downloadEntry(net.desk, { number })).rejects.toMatchObject({
      code: "conflict",
      message: expect.stringContaining(why),
    });
    await expect(downloadEntries(net.desk, { numbers: [number] })).rejects.toThrow(why);
    expect([(await net.actions("entry.unfit")).length, await net.actions("entry.downloaded")]).toEqual([1, []]);

    await net.setForm({ charset: "ibm1140" });
    await net.runJobs();
    expect(await net.pending("MILL")).toMatchObject([{ note: null, attempts: 0 }]);
    expect((await net.content(number)).subarray(-3).toString("hex")).toBe("f5409f");
  });

  it("zips what it has converted", async () => {
    const net = await network({ lineEnd: "crlf", zip: true });
    const { filename, bytes } = await downloadEntry(net.desk, { number: await net.post("a\nb\n") });
    const zip = await promisify(yauzl.fromBuffer)(await collect(bytes));
    const member = await new Promise((resolve) => zip.once("entry", resolve));
    const text = String(await collect(await promisify(zip.openReadStream.bind(zip))(member)));
    expect([filename, member.fileName, text]).toEqual(["a.txt.zip", "a.txt", "a\r\nb\r\n"]);
    expect(await net.done("MILL")).toEqual([]);
  });

  it("reads EBCDIC in its sender's page, else the default, and each interchange in its own encoding", async () => {
    const net = await network({ charset: "utf-8" });
    const number = await net.post(encode("THE PRICE IS £5", "ibm285"));
    await changeTranslationSettings(net.admin, { defaultTable: "ibm1146", newLine: "lf" });
    expect(String(await net.content(number))).toBe("THE PRICE IS £5");
    await net.setForm({ charset: "ibm037" }, "SHOP");
    expect(String(await net.content(number))).toBe("THE PRICE IS $5");

    const texts = [1, 2].map((control) => order(control).replace("PO-1", "CAFÉ"));
    const mixed = await net.post(Buffer.concat([encode(texts[0]), encode(texts[1], "windows-1252")]));
    expect(String(await net.content(mixed))).toBe(texts.join(""));
  });

  it("follows an uploaded table, the default and the new-line setting", async () => {
    const net = await network({ charset: "default" });
    const number = await net.post("A\n");
    await changeTranslationSettings(net.admin, { defaultTable: "ibm1047", newLine: "nl" });
    expect((await net.content(number)).toString("hex")).toBe("c115");
    const content = btoa(writeTranslateTable(Uint8Array.from({ length: 256 }, (_, byte) => 255 - byte)));
    await uploadTranslateTable(net.admin, { name: "flip", content });
    await changeTranslationSettings(net.admin, { defaultTable: "table:FLIP", newLine: "nl" });
    expect((await net.content(number)).toString("hex")).toBe("bef5");
  });

  it("is previewed without being saved, and is changed only by an admin with sound input", async () => {
    const net = await network();
    const form = { recordLength: 3, delimiter: "lf" };
    expect(await previewDeliveryForm(net.admin, { form, sample: "A\nB" })).toMatchObject({
      size: 8,
      rows: [{ hex: "41 20 20 0A" }, { text: "B  ·" }],
    });
    for (const [attempt, code] of [
      [() => saveDeliveryForm(net.desk, { mailbox: "MILL", form }), "forbidden"],
      [() => uploadTranslateTable(net.desk, { name: "T", content: "AAAA" }), "forbidden"],
      [() => changeTranslationSettings(net.auditor, { defaultTable: "ibm037", newLine: "lf" }), "forbidden"],
      [() => net.setForm({ charset: "table:NONE" }), "invalid"],
      [() => net.setForm({ lrecl: 80 }), "invalid"],
      [() => uploadTranslateTable(net.admin, { name: "T", content: btoa("00 01") }), "invalid"],
    ]) {
      await expect(attempt()).rejects.toMatchObject({ code });
    }
    expect(await getDeliveryForm(net.auditor, { mailbox: "MILL" })).toEqual(AS_SENT);
  });
});

describe("delivery acknowledgements", () => {
  it("tell a sender that wants them of each document, once, when its pickup is confirmed", async () => {
    const net = await network();
    const receive = async (text: string) => {
      const numbers = (await net.send(text)).entries.map(({ number }) => number);
      await actOnEntries(net.desk, { action: "receive", numbers });
      await net.runJobs();
      return numbers;
    };
    await receive(order(1));
    expect(await net.pending("SHOP")).toEqual([]);

    await net.setForm({ deliveryAck: true }, "SHOP");
    const invoices = [
      ["BIG", "20260302", "INV-9", "", "PO-2"],
      ["BIG", "20260302", "INV-10"],
    ];
    const messages = invoices.map((segment) => ({ type: "810", segments: [segment] }));
    const numbers = await receive(order(2) + order(3, { format: "edifact" }) + order(4, { format: "x12", messages }));
    await writeDeliveryAcks(net.admin, { numbers });

    const acks = await net.pending("SHOP");
    const values = await Promise.all(acks.map(async ({ number }) => readDeliveryAck(await net.content(number)).value));
    expect(values).toMatchObject([
      { transactionType: "850", orderNumber: "PO-1", date: "2026-03-02", time: "09:00:00.00" },
      { transactionType: "850", orderNumber: "PO-1" },
      { transactionType: "810", orderNumber: "PO-2", invoiceNumber: "INV-9" },
    ]);
    expect((await downloadEntry(net.desk, { number: acks[2].number })).filename).toBe("PD26061003");
    expect(await net.actions("file.acknowledgement-written")).toHaveLength(3);
    expect(await net.actions("entry.not-acknowledged")).toEqual([expect.stringContaining("Document 2: PO number")]);
  });
});
