import { describe, expect, test } from "vitest";
import { saveOperator } from "@/lib/cps/operators";
import { FILES } from "@/lib/formats/cps/testing/files";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";
import { unzipOne } from "@/lib/mail/conventions/one-file-zip";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { zipOf } from "@/lib/mail/files/zip";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { collect } from "@/lib/mail/store/read-content";
import { IDS, order } from "@/lib/mail/testing/network";
import { setSwitcher } from "@/lib/partners/adjust-partner";
import { asSystem } from "@/lib/platform/context";
import { DAY } from "@/lib/platform/time";
import { ftpProtocols } from "../../ftp/protocols";
import { changeAccess } from "../../guard/mailbox-access";
import { sftpProtocols } from "../../sftp/protocols";
import { callBy } from "../../testing/calling";
import { listeningNetwork } from "../../testing/listening";
import { holdStranded } from "../stranded";
import { keepHouse } from "./housekeeping";

const zip = (...texts) =>
  collect(zipOf(texts.map((text, at) => ({ filename: `F${at}`, bytes: [Buffer.from(text)], modified: new Date() }))));

describe.each(["ftp", "sftp"])("by %s", (kind) => {
  async function rig() {
    const network = await listeningNetwork([kind === "ftp" ? ftpProtocols : sftpProtocols]);
    const { admin, ports, pending, content } = network;
    return {
      ...network,
      async as(mailbox, access) {
        if (access) await changeAccess(admin, { mailbox, ...access });
        return callBy(kind, ports, mailbox);
      },
      texts: async (mailbox) =>
        Promise.all((await pending(mailbox)).map(async ({ number }) => String(await content(number)))),
    };
  }

  test("EDItEUR: the status letter decides who has a file, and the inbox's names follow a template", async () => {
    const { as, send, texts, db, admin, desk, pending } = await rig();
    const shop = await as("SHOP", { view: "editeur" });
    await shop.put("outbox/AB1.XTP", order("1"));
    expect([await shop.list("outbox"), await texts("MILL")]).toEqual([["AB1.XTP"], []]);
    await expect(shop.rename("outbox/AB1.XTP", "outbox/ab1.ctp")).rejects.toThrow("in capitals");
    await expect(shop.rename("outbox/AB1.XTP", "inbox/AB1.CTP")).rejects.toThrow("Put files in /outbox");
    await expect(shop.rename("outbox/AB1.XTP", "outbox/AB1.ZTP")).rejects.toThrow("The zip cannot be used");
    await shop.rename("outbox/AB1.XTP", "outbox/AB1.CTP");
    await shop.put("outbox/AB2.ZTP", await zip(order("2")));
    await expect(shop.put("outbox/AB3.ZTP", await zip("a", "b"))).rejects.toThrow("holds 2 files");
    expect([await texts("MILL"), await shop.list("outbox")]).toEqual([[order("1"), order("2")], ["AB3.XTP"]]);
    expect((await db.file.findMany({ orderBy: { id: "asc" } })).map((file) => file.filename)).toEqual([
      "AB1.CTP",
      "AB2.CTP",
    ]);

    const mill = await as("MILL", { view: "editeur" });
    const [first, second] = await mill.list("inbox");
    const status = (name, letter) => `inbox/${name.replace(/\.C/, `.${letter}`)}`;
    expect(first).toBe("00000001.CTP");
    // No other mailbox reaches them, by any name or path.
    for (const path of [`inbox/${first}`, `../MILL/inbox/${first}`, `outbox/../inbox/${first}`]) {
      for (const act of [shop.get, shop.size, shop.remove, (from) => shop.rename(from, status(first, "E"))]) {
        await expect(act(path)).rejects.toThrow("There is no");
      }
    }
    await expect(mill.rename("outbox/AB3.XTP", "outbox/AB3.CTP")).rejects.toThrow("There is no");

    // Method one, broken off and carried on in another connection.
    await mill.rename(status(first, "C"), status(first, "R"));
    const again = await as("MILL");
    await expect(again.rename(status(first, "C"), status(first, "R"))).rejects.toThrow("There is no");
    await expect(again.rename(status(first, "R"), status(second, "E"))).rejects.toThrow("Only the status letter");
    expect([String(await again.get(status(first, "R"))), (await pending("MILL")).length]).toEqual([order("1"), 2]);
    await again.rename(status(first, "R"), status(first, "E"));
    expect([await mill.list("inbox"), await texts("MILL")]).toEqual([
      [second, first.replace(".C", ".E")],
      [order("2")],
    ]);
    await expect(mill.rename(status(first, "E"), status(first, "C"))).rejects.toThrow("can only become");
    await mill.rename(status(first, "E"), status(first, "A"));
    await setSwitcher(admin, { mailbox: "MILL", other: "SHOP" });
    expect(await shop.list("inbox")).toEqual([second]);
    await actOnEntry(desk, "hold", (await pending("MILL"))[0]);
    expect(await mill.list("inbox")).toEqual([]);

    // Method two, with zips.
    const { entries } = await send("<ONIXMessage/>", { to: "DEPOT" });
    const depot = await as("DEPOT", { view: "editeur", zip: true, template: "{source}{entry}" });
    const stem = `SHOP${entries[0].number}`;
    const bytes = await depot.get(`inbox/${stem}.ZOT`);
    const member = await collect(unzipOne({ size: bytes.length, read: (start, end) => [bytes.subarray(start, end)] }));
    expect([String(member), bytes.includes(`${stem}.COT`)]).toEqual(["<ONIXMessage/>", true]);
    expect(await depot.size(`inbox/${stem}.ZOT`)).toBe(bytes.length);
    await depot.rename(`inbox/${stem}.ZOT`, `inbox/${stem}.YOT`);
    expect(await pending("DEPOT")).toEqual([]);

    // The folders view, with names that repeat.
    const named = { view: "folders", template: "{source}-{filename}" };
    await expect(as("DEPOT", named)).rejects.toThrow("Include {entry}");
    const script = await as("DEPOT", { ...named, keepFetched: true });
    for (const text of ["Monday", "Tuesday"]) await send(text, { to: "DEPOT", filename: "prices.csv" });
    for (const text of ["Monday", "Tuesday"]) {
      expect(await script.list("inbox")).toEqual(["SHOP-prices.csv"]);
      expect([String(await script.get("inbox/SHOP-prices.csv")), (await texts("DEPOT"))[0]]).toEqual([text, text]);
      await script.remove("inbox/SHOP-prices.csv");
    }
    await expect(script.size("inbox/SHOP-prices.csv")).rejects.toThrow("There is no");
    const plain = await as("DEPOT", { view: "folders", template: "{date}_{entry:4}{ext}" });
    await send(order("3", { to: IDS.DEPOT }), { filename: "order.edi" });
    const [dated] = await plain.list("inbox");
    expect(dated).toMatch(/^20260302_00\d\d\.edi$/);
    await plain.get(`inbox/${dated}`);
    await plain.remove(`inbox/${dated}`);
    expect([await pending("DEPOT"), (await plain.list("done")).length]).toEqual([[], 4]);
  });

  test("Uniform: a customer's order reaches its vendor, and the answer stays for 30 days", async () => {
    const { as, send, texts, pending, hub, clock } = await rig();
    const [ORDER, ACK] = [RECORD_SAMPLES["uniform-order"], RECORD_SAMPLES["uniform-ack"]];
    const customer = await as("SHOP", { view: "uniform", accounts: "K204-3\nk9.txt", deliverTo: "mill" });
    const vendor = await as("MILL", { view: "uniform" });
    expect(await customer.list("\\account")).toEqual(["k204-3.txt", "k9.txt"]);
    expect([(await customer.get("account/k9.txt")).length, await vendor.list("account")]).toEqual([0, []]);
    await expect(customer.put("account/k1.txt", "x")).rejects.toThrow("Put orders in /orders");
    await expect(customer.list("ORDERS")).rejects.toThrow("in this letter case");

    await customer.put("orders/o.tr_", ORDER);
    await expect(customer.rename("orders/o.tr_", "orders/k204_edi_771.txt")).rejects.toThrow("has no k204.txt");
    await expect(customer.rename("orders/o.tr_", "orders/K204-3_edi_771.txt")).rejects.toThrow("lower case");
    expect(await vendor.list("orders")).toEqual([]);
    await customer.rename("orders/o.tr_", "orders/k204-3_edi_771.txt");
    await expect(customer.get("orders/k204-3_edi_771.txt")).rejects.toThrow("There is no");
    await expect(customer.put("acknowledge/k204-3_edi_771_ack.txt", ACK)).rejects.toThrow("You have had no order");

    await send("Not an order", { to: "MILL", filename: "note.txt" });
    const [note] = await vendor.list("other");
    await vendor.remove(`other/${note}`);
    expect([String(await vendor.get("orders/k204-3_edi_771.txt")), await texts("MILL")]).toEqual([ORDER, [ORDER]]);
    await vendor.remove("orders/k204-3_edi_771.txt");
    await vendor.put("acknowledgement/k204-3_edi_771_ack.tr_", ACK);
    await vendor.rename("acknowledge/k204-3_edi_771_ack.tr_", "acknowledge/k204-3_edi_771_ack.txt");
    expect([await texts("MILL"), await texts("SHOP")]).toEqual([[], [ACK]]);

    for (const folder of ["acknowledge", "acknowledgement"]) {
      expect(String(await customer.get(`${folder}/k204-3_edi_771_ack.txt`))).toBe(ACK);
      expect(await pending("SHOP")).toEqual([]);
    }
    for (const left of [["k204-3_edi_771_ack.txt"], []]) {
      clock.advance(16 * DAY);
      await keepHouse(asSystem(hub));
      expect(await customer.list("acknowledge")).toEqual(left);
    }
  });

  test("CPS: files keep their bytes and their folders, and stale ones go after a whole working day", async () => {
    const { as, admin, send, texts, pending, hub, db, clock } = await rig();
    const access = { view: "cps", cpsFolders: { CPSR: "orders" } };
    await expect(as("SHOP", access)).rejects.toThrow("SHOP has no CPS role");
    await saveOperator(admin, { mailbox: "SHOP", role: "cpsOperator", operatorId: "742", local: false });
    await saveOperator(admin, { mailbox: "MILL", role: "accessOperator", operatorId: "018", local: true });
    await saveDeliveryForm(admin, { mailbox: "SHOP", form: { lineEnd: "lf", zip: true } });
    const desk = await as("SHOP", access);
    const ORDERS = FILES["U000031R.742"];
    clock.set(new Date("2026-03-06T17:00:00Z"));
    for (const name of ["A000031R.742", "A000032R.742", "u000033r.742"]) await desk.put(`ORDERS/${name}`, ORDERS);
    await expect(desk.put("CPSR/A000031R.742", ORDERS)).rejects.toThrow("There is no folder");
    await expect(desk.put("CPSS/A000031S.742", ORDERS)).rejects.toThrow("Put files in one of ORDERS, CPSB");
    await expect(desk.rename("ORDERS/A000031R.742", "CPSA/U000031R.742")).rejects.toThrow("belongs in ORDERS");
    await expect(desk.rename("ORDERS/A000031R.742", "ORDERS/X000031R.742")).rejects.toThrow("that you get");
    expect(await texts("MILL")).toEqual([]);
    await desk.rename("ORDERS/A000031R.742", "ORDERS/U000031R.742");
    expect([await texts("MILL"), (await pending("MILL"))[0].name]).toEqual([[ORDERS], "CPSR"]);

    const post = (filename, text = FILES[filename]) => send(text, { mailbox: "MILL", to: "SHOP", filename });
    await post("U000008H.742");
    await post("X000031R.742", ORDERS);
    await post("U000002F.742");
    await post("Transactions_to_28-02-2026_for_Shop_(742).csv", RECORD_SAMPLES["cps-billing"]);
    expect([await desk.list("CPSR_HSHK"), await desk.list("CPSF"), await desk.list("OTHER")]).toEqual([
      ["U000008H.742"],
      ["X000031R.742", "U000002F.742"],
      [expect.stringContaining("Transactions_to")],
    ]);
    expect([String(await desk.get("CPSF/X000031R.742")), (await pending("SHOP")).length]).toEqual([ORDERS, 4]);
    await desk.remove("CPSF/X000031R.742");
    expect([await desk.list("CPSF"), (await pending("SHOP")).length]).toEqual([["U000002F.742"], 3]);

    // From a Friday, the whole working day is Monday.
    for (const [now, left] of [
      ["2026-03-09T23:59:00Z", 2],
      ["2026-03-10T00:01:00Z", 0],
    ]) {
      clock.set(new Date(now));
      await holdStranded(hub);
      await keepHouse(asSystem(hub));
      expect(await desk.list("ORDERS")).toHaveLength(left);
    }
    expect([await db.hold.count(), await db.event.count({ where: { action: "partner.stale-file-deleted" } })]).toEqual([
      0, 2,
    ]);

    if (kind !== "ftp") return;
    await desk.send("TYPE A");
    await expect(desk.put("ORDERS/A000034R.742", ORDERS)).rejects.toThrow("binary mode");
    await expect(desk.get("CPSF/U000002F.742")).rejects.toThrow("binary mode");
  });
});
