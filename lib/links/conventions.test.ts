import { expect, test } from "vitest";
import { saveOperator } from "@/lib/cps/operators";
import { FILES } from "@/lib/formats/cps/testing/files";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { zipOf } from "@/lib/mail/files/zip";
import { collect } from "@/lib/mail/store/read-content";
import { order } from "@/lib/mail/testing/orders";
import { ALL_CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { DAY } from "@/lib/platform/time";
import { exportOnboarding } from "./onboarding-sheet";
import { testLink } from "./test-link";
import { linkRig } from "./testing/rig";
import { hangUp, ScriptedFtp } from "./testing/scripted-ftp";
import { actOnTransfers } from "./transfers/act-on-transfers";

/** From a sender that is no mailbox, so that either end may hand it in. */
const ORDER = order("1", { from: "9520000000097" });

const renames = (ftp) => ftp.heard.filter((line) => /^(STOR|RNTO)/.test(line)).map((line) => line.slice(5));

test.each(["one", "two"])("EDItEUR: what one link pushes, another collects by method %s", async (editeurMethod) => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  const options = { naming: "editeur", compress: editeurMethod === "one", editeurMethod, deliverTo: "SHOP" };
  await rig.link(ftp.site, { options });
  const collector = await rig.link(ftp.site, {
    mailbox: "DEPOT",
    push: false,
    pull: true,
    stopOnError: false,
    options,
  });
  await rig.post(ORDER);
  await rig.run();
  ftp.put("LATER.XEI", "still being written");
  ftp.put("notes.cep", "not in capitals");
  ftp.next("RETR", hangUp);
  await rig.pull(collector);
  await rig.run(5000);

  const statuses = { one: "XZRYA", two: "XCEA" }[editeurMethod];
  expect(renames(ftp)).toEqual([...statuses].map((status) => `00000001.${status}TP`));
  expect(await rig.pulled()).toEqual(["00000001.CTP"]);
  expect(String(await rig.content((await rig.pending("SHOP"))[0].number))).toBe(ORDER);

  const member = (filename) => ({ filename, bytes: [Buffer.from("data")], modified: rig.clock.now() });
  ftp.put("TWO.ZPZ", await collect(zipOf([member("A.CPZ"), member("B.CPZ")])));
  await rig.pull(collector);
  expect((await rig.last()).note).toContain("it holds 2 files, and must hold one");
  expect(ftp.names()).toEqual([
    "00000001.ATP",
    "LATER.XEI",
    editeurMethod === "one" ? "TWO.RPZ" : "TWO.ZPZ",
    "notes.cep",
  ]);
});

test("Uniform: an order needs its account, and its acknowledgement comes back to its sender once", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start(["orders", "account", "acknowledge"])];
  const customer = await rig.link(ftp.site, { pull: true, options: { naming: "uniform" } });
  const vendor = await rig.link(ftp.site, {
    mailbox: "DEPOT",
    pull: true,
    options: { naming: "uniform", uniformPull: "order" },
  });
  await rig.post(RECORD_SAMPLES["uniform-order"], "Order.TXT");
  await rig.run();
  const { id, note } = await rig.last();
  expect([note, ftp.names()]).toEqual([expect.stringContaining('"account" has no k204-3.txt'), []]);

  ftp.put("account/k204-3.txt", "");
  await actOnTransfers(rig.desk, { action: "resume", ids: [id] });
  await rig.run();
  ftp.put("orders/k9_edi_1.tr_", "half");
  await rig.pull(vendor);
  await rig.post(RECORD_SAMPLES["uniform-ack"], "K204-3_edi_771_ack.txt", { mailbox: "MILL", to: "DEPOT" });
  await rig.run();
  expect(renames(ftp)).toEqual([
    ...["orders/k204-3_edi_771.tr_", "orders/k204-3_edi_771.txt"],
    ...["acknowledge/k204-3_edi_771_ack.tr_", "acknowledge/k204-3_edi_771_ack.txt"],
  ]);

  ftp.put("acknowledge/other_edi_5_ack.txt", "another customer's");
  await rig.pull(customer);
  await rig.pull(customer);
  expect(await rig.pulled()).toEqual(["k204-3_edi_771.txt", "k204-3_edi_771_ack.txt"]);
  expect(await rig.pending("SHOP")).toMatchObject([{ source: "MILL" }]);
  expect(ftp.names().filter((name) => !name.startsWith("ac"))).toEqual(["orders/k9_edi_1.tr_"]);
  expect(ftp.count("DELE")).toBe(1);
});

test("CPS: each file goes byte for byte to its folder, and a hosted folder is collected and kept tidy", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start([...ALL_CPS_FOLDERS, "STATUS"])];
  await saveOperator(rig.admin, { mailbox: "MILL", role: "cpsOperator", operatorId: "742", local: false });
  await saveOperator(rig.admin, { mailbox: "SHOP", role: "accessOperator", operatorId: "018", local: true });
  await saveDeliveryForm(rig.admin, { mailbox: "MILL", form: { lineEnd: "lf", zip: true } });
  const onboarding = { ours: { contact: "Order desk" } };
  const link = await rig.link(ftp.site, {
    pull: true,
    options: { naming: "cps", cpsFolders: { CPSS: "STATUS" }, onboarding },
  });
  expect((await testLink(rig.desk, link)).ok).toBe(true);
  [ftp.heard, ftp.published] = [[], []];

  const orders = FILES["U000031R.742"];
  await rig.post(RECORD_SAMPLES["cps-billing"], "Transactions_to_28-02-2026_for_Mill_(742).csv");
  for (const name of ["U000008H.742", "U000044S.742", "U000002F.742", "U000005N.018"])
    await rig.post(FILES[name], name);
  await rig.post(orders, "X000031R.742");
  await rig.post(FILES["U000044S.742"], "U000044S.742");
  await rig.run();
  expect(ftp.published.map(([name]) => name)).toEqual([
    ...["CPSR_HSHK/U000008H.742", "STATUS/U000044S.742", "CPSF/U000002F.742", "CPSN/U000005N.018"],
    ...["CPSF/X000031R.742", "STATUS/U000044S.742"],
  ]);
  expect([ftp.text("CPSF/X000031R.742"), renames(ftp)[8]]).toEqual([orders, "CPSF/A000031R.742"]);
  expect([ftp.heard.includes("TYPE I"), (await rig.states())[0], (await rig.pending("MILL")).length]).toEqual([
    true,
    "skipped",
    1,
  ]);

  ftp.files.clear();
  ftp.put("CPSR/U000031R.742", orders, new Date("2026-03-02T08:10:00Z"));
  ftp.put("CPSA/U000003A.742", FILES["U000003A.742"]);
  const strays = ["CPSR/A000032R.742", "CPSR/u000033r.742"];
  for (const name of strays) ftp.put(name, "from Monday");
  rig.clock.advance(DAY);
  await rig.pull(link);
  expect([await rig.pulled(), ftp.names()]).toEqual([["U000003A.742", "U000031R.742"], strays]);
  expect(await rig.pending("SHOP")).toHaveLength(2);
  rig.clock.advance(DAY);
  await rig.pull(link);
  expect(ftp.names()).toEqual([]);

  const sheet = String(await collect((await exportOnboarding(rig.auditor, link)).bytes));
  expect(sheet).toMatch(/Our primary site[^]*a role\) +Order desk[^]*Their primary site[^]*IP address +127.0.0.1/);
});
