import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { writeDocuments } from "../lib/formats";
import { unzip } from "../lib/formats/sheets/zip";
import { IDS } from "../lib/mail/testing/orders";
import { aDelivery, anInvoice, anOrder, MUG } from "../lib/trade/testing/documents";
import {
  button,
  confirm,
  downloaded,
  expect,
  expectAccessible,
  field,
  heading,
  link,
  post,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
const sent = {};
let api;

const get = async (route) => (await api(route)).json();

/** As someone with the database's password could. */
const behindItsBack = (sql) => current.hub.query(`SET session_replication_role = replica; ${sql}`);

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  for (const code of ["SHOP", "MILL"]) {
    await post(api, "/partners", { name: `${code} Ltd`, mailboxes: [{ code, ediIds: [IDS[code]] }] });
  }
  const documents = {
    "=order.edi": anOrder("PO-7731", [[MUG, 6]]),
    "delivery.edi": aDelivery("DN-20", "PO-7731", [[MUG, 6]]),
    "invoice.edi": anInvoice("Q5501", "PO-7731", [[MUG, 6]]),
  };
  for (const [control, [filename, document]] of Object.entries(documents).entries()) {
    const [from, to] = document.kind === "order" ? ["SHOP", "MILL"] : ["MILL", "SHOP"];
    const parties = { sender: { id: IDS[from] }, receiver: { id: IDS[to] } };
    const text = writeDocuments([document], {
      format: "edifact",
      control: `${control + 1}`,
      date: new Date(),
      ...parties,
    });
    const query = new URLSearchParams({ filename });
    const { fileId, entries } = await (await post(api, `/mailboxes/${from}/send?${query}`, text)).json();
    await (await api(`/entries/${entries[0].number}/content`)).arrayBuffer();
    sent[filename] = { fileId, text, entry: entries[0].number };
  }
});

test("from an invoice number alone, an auditor reaches its order, its files and their downloads, and exports the pack", async ({
  page,
}) => {
  await signInAs(page, current.hub, "auditor");
  await expect(button(page, "Find Ctrl K")).toBeEnabled();
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("q5501");
  await expect(page.getByRole("option", { name: /Order PO-7731/ })).toContainText("invoice number Q5501");
  await page.getByRole("option", { name: /Search for/ }).click();
  await expect(row(page, "Order PO-7731")).toContainText("invoice number Q5501");
  await expectAccessible(page);
  await link(page, "Order PO-7731").click();

  const timeline = page.getByRole("region", { name: "Timeline" });
  for (const [filename, { fileId, entry }] of Object.entries(sent)) {
    await timeline.getByRole("link", { name: new RegExp(`^file ${fileId}\\b`) }).click();
    await expect(heading(page, filename)).toBeVisible();
    const download = timeline.getByRole("listitem").filter({ hasText: `Downloaded entry ${entry}` });
    await expect(download).toContainText("admin");
    await page.goBack();
    await expect(heading(page, "Order PO-7731")).toBeVisible();
  }

  await expect(button(page, "Legal hold")).toHaveCount(0);
  const pack = await downloaded(page, () => link(page, "Evidence pack").click());
  expect(pack.name).toBe("evidence-Order-PO-7731.zip");
  const members = new Map((await unzip(pack.bytes, /./, 2 ** 24)).map(({ name, data }) => [name, Buffer.from(data)]));
  for (const [filename, { fileId, text }] of Object.entries(sent)) {
    expect(String(members.get(`files/${fileId}-${filename}`))).toBe(text);
    expect(String(members.get("manifest.json"))).toContain(createHash("sha256").update(text).digest("hex"));
  }
  expect(String(members.get("timeline.pdf"))).toMatch(/^%PDF-.*%%EOF\n$/s);

  await rail(page, "Search").click();
  await page.getByPlaceholder("Any number").fill("773");
  await field(page, "Kind").selectOption("Files");
  await expect(page).toHaveURL(/q=773&kind=file/);
  await expect(page.getByRole("row")).toHaveCount(4);
  const csv = await downloaded(page, () => link(page, "Export").click());
  expect(String(csv.bytes)).toContain("File,1,'=order.edi,");
  await button(page, "Save this search").click();
  await field(page, "Name").fill("Spring order");
  await confirm(page, "Save");
  await button(page, "Clear").click();
  await expect(page.getByText("Find anything by an identifier")).toBeVisible();
  await link(page, "Spring order").click();
  await expect(row(page, "delivery.edi").locator("mark")).toHaveText("773");
});

test("an admin keeps a file by a legal hold, and is told what became of one that was purged", async ({ page }) => {
  const { "invoice.edi": held, "delivery.edi": purged } = sent;
  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/files/${held.fileId}`);
  await button(page, "Legal hold").click();
  await field(page, "Reason").fill("Dispute 12");
  await confirm(page, "Place the hold");
  await expect(page.getByText(/Kept by a legal hold.*Dispute 12/)).toBeVisible();

  for (const { entry } of [held, purged]) await post(api, `/entries/${entry}/received`);
  await behindItsBack("UPDATE file SET received_at = received_at - interval '7 years'");
  await page.goto(`${current.hub.url}/settings/archive`);
  await expect(row(page, "Dispute 12")).toContainText("invoice.edi");
  await expectAccessible(page);
  await button(page, "Purge now").click();
  await confirm(page, "Purge now");
  await expect(page.getByRole("region", { name: "Archive" })).toContainText("2 files");

  await page.goto(`${current.hub.url}/files/${purged.fileId}`);
  await expect(page.getByText("This file was purged")).toBeVisible();
  const asked = [api(`/files/${purged.fileId}/content`), api(`/entries/${purged.entry}/content`)];
  for (const answer of await Promise.all([...asked, post(api, `/entries/${purged.entry}/reload`)])) {
    expect([answer.status, (await answer.json()).error.code]).toEqual([410, "purged"]);
  }
  expect(await (await api(`/files/${held.fileId}/content`)).text()).toBe(held.text);
});

test("an event that is altered behind the application's back is named by the button and the command", async ({
  page,
}) => {
  const { hub } = current;
  await signInAs(page, hub, "auditor");
  await expect.poll(async () => (await get("/audit/verify")).unsealed).toBe(0);
  await rail(page, "Audit log").click();
  await button(page, "Verify the log").click();
  await expect(page.getByText("The audit log is intact")).toBeVisible();
  const kept = path.join(hub.dataDir, "kept-head.json");
  fs.writeFileSync(kept, (await downloaded(page, () => link(page, "Export the head").click())).bytes);
  expect(await hub.run(["audit", "verify", "--head", kept])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("the kept head is part of the chain. 0 events are not yet sealed."),
  });

  const { id } = (await get("/events?kind=entry")).items.find(({ action }) => action === "entry.downloaded");
  await behindItsBack(`UPDATE event SET actor_name = 'Someone else' WHERE id = ${id}`);
  await button(page, "Verify the log").click();
  await expect(page.getByText(`Event ${id} was altered after it was sealed.`)).toBeVisible();
  await link(page, "Show the log from there").click();
  await expect(page.getByRole("row").nth(1)).toContainText("Someone else");

  await page.close();
  await hub.stop();
  expect(await hub.run(["audit", "verify"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`Event ${id} was altered`),
  });
});
