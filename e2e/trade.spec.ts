import { findProfile, writeDocuments } from "../lib/formats";
import { workbook } from "../lib/formats/sheets/testing/workbook";
import { scanPages } from "../lib/trade/testing/scan";
import {
  button,
  confirm,
  downloaded,
  expect,
  expectAccessible,
  field,
  link,
  post,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
const IDS = { STORES: "9520000000011", TIMBER: "9520000000028" };
const [BOARD, PANEL] = ["9521601000011", "9521601000028"];
const BOOKS = ["9780000000002", "9780000000019"];
let api;

const get = async (route) => (await api(route)).json();
const timeline = (page) => page.getByRole("region", { name: "Timeline" });
const tab = (page, name) => page.getByRole("navigation", { name: "Views" }).getByRole("link", { name });
const cells = (page, text) => row(page, text).getByRole("cell");

async function choosePair(page, buyerLabel) {
  await page.getByRole("combobox", { name: buyerLabel }).selectOption("STORES");
  await page.getByRole("combobox", { name: "Supplier" }).selectOption("TIMBER");
}

/** Previews the form, finds this in the file, and sends it. */
async function previewAndSend(page, text) {
  await button(page, "Preview").click();
  await expect(page.getByRole("region", { name: "The file's text" })).toContainText(text);
  await button(page, "Send").click();
}

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  for (const [code, id] of Object.entries(IDS))
    await post(api, "/partners", { name: `${code} Ltd`, mailboxes: [{ code, ediIds: [id] }] });
});

test.beforeEach(async ({ page }) => {
  await signInAs(page, current.hub, "desk");
  await rail(page, "Trade").click();
});

test("takes a B&Q-style order through two part-deliveries to an invoice", async ({ page }) => {
  const rules = { sendProfile: "bq-store-orders", receiveProfile: "bq-asn" };
  expect((await api("/mailboxes/STORES/document-rules", { method: "PUT", body: JSON.stringify(rules) })).status).toBe(
    200,
  );
  const order = {
    ...{ kind: "order", purpose: "new", number: "400000001", date: "2026-03-02" },
    ...{ buyer: { gln: IDS.STORES, name: "STORES LTD" }, supplier: { gln: IDS.TIMBER, code: "500321" } },
    deliverTo: { code: "D001", address: ["Canal Wharf"] },
    lines: [
      { reference: "00001", product: { gtin: BOARD, description: "Decking board" }, quantity: "100", unitPrice: "6.4" },
      { reference: "00002", product: { gtin: PANEL, description: "Fence panel" }, quantity: "20", unitPrice: "21.5" },
    ],
  };
  const envelope = {
    format: "tradacoms",
    sender: { id: IDS.STORES },
    receiver: { id: IDS.TIMBER },
    control: "1",
    generation: 1,
  };
  await post(
    api,
    "/mailboxes/STORES/send",
    writeDocuments([order], { ...envelope, date: new Date(), profile: findProfile("bq-store-orders") }),
  );
  await expect
    .poll(async () => (await get("/trade/orders?number=400000001")).items)
    .toMatchObject([
      {
        number: "400000001",
        lines: [
          { product: BOARD, quantity: 100 },
          { product: PANEL, quantity: 20 },
        ],
      },
    ]);

  await link(page, "400000001").click();
  await link(page, "Deliver").click();
  await field(page, "GS1 company prefix").fill("9521601");
  await field(page, "Quantity, line 1").fill("160");
  await field(page, "Quantity, line 2").fill("0");
  await button(page, "Preview").click();
  await expect(field(page, "Quantity, line 1")).toHaveAccessibleDescription(/has only 100 left to deliver/);
  await field(page, "Quantity, line 1").fill("60");
  await field(page, "To a pallet, line 1").fill("30");
  await button(page, "Pack onto pallets").click();
  await expectAccessible(page);
  await previewAndSend(page, "043:00001:230:30:230:0001:165:D001+395216010000000029");
  await expect(page.getByText("Part delivered")).toBeVisible();
  const labels = await downloaded(page, () => link(timeline(page), "Labels").click());
  expect(scanPages(labels.bytes)).toEqual(["]C100395216010000000012", "]C100395216010000000029"]);

  await link(page, "Deliver").click();
  await expect(field(page, "Quantity, line 1")).toHaveValue("40");
  await button(page, "Pack onto pallets").click();
  await previewAndSend(page, "183:Y");
  await expect(timeline(page)).toContainText("40 delivered, and no more will come");

  await link(page, "Invoice").click();
  await field(page, "Supplier's VAT number").fill("123456782");
  await field(page, "Price, line 3").fill("22");
  await button(page, "Add a charge").click();
  await field(page, "Amount, charge 1").fill("20");
  await expect(page.getByRole("region", { name: "Totals" })).toContainText("£1,320.00");
  await button(page, "Preview").click();
  await expect(button(page, "Send")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Send").click();
  await expect(cells(page, "Decking board")).toHaveText(["00001", /Decking/, "100", "10060 + 40", "100", "0", "6.40"]);
  await expect(row(page, "Fence panel")).toContainText("has a price of 22.00, not 21.50");
  await expectAccessible(page);
  await button(page, "Accept differences").click();
  await confirm(page, "Accept differences");
  await expect(page.getByText("Mismatched")).toHaveCount(0);

  await timeline(page).getByRole("link", { name: "(Fence panel): 20 invoiced" }).click();
  await expect(page).toHaveURL(/\/files\/\d+\?segment=\d+$/);
  await page.goBack();
  await link(timeline(page), "Invoice 100000001").click();
  await expect(button(page, "Print")).toBeVisible();
  await expect(page.getByRole("article")).toContainText("£1,320.00");
  expect((await api("/mailboxes/STORES/document-rules", { method: "PUT", body: "{}" })).status).toBe(200);
});

test("takes a book return through its three steps", async ({ page }) => {
  await tab(page, "Returns").click();
  await link(page, "Request a return").click();
  await choosePair(page, "Customer");
  await button(page, "Add a book").click();
  for (const [at, isbn] of BOOKS.entries()) {
    await field(page, `ISBN, line ${at + 1}`).fill(isbn);
    await field(page, `Copies, line ${at + 1}`).fill("5");
  }
  await previewAndSend(page, "*HEADER|RETANNV01|1|");

  await link(page, "Authorise or refuse").click();
  await field(page, "Return to").fill("Returns Bay, Dune Road");
  await field(page, "Copies, line 1").fill("4");
  await field(page, "Credit each, line 1").fill("5.99");
  await field(page, "Decision, line 2").selectOption("refuse");
  await previewAndSend(page, "|71E|10000001|");

  await link(page, "Confirm 10000001").click();
  await field(page, "Sending, line 1").fill("5");
  await button(page, "Preview").click();
  await expect(field(page, "Sending, line 1")).toHaveAccessibleDescription(/has only 4 authorised/);
  await field(page, "Sending, line 1").fill("3");
  await previewAndSend(page, `|4|3|${BOOKS[0]}`);
  await expect(page.getByText("Confirmed", { exact: true })).toBeVisible();
  await expect(cells(page, BOOKS[0])).toHaveText([BOOKS[0], "B00", "A01", "5", "4", "0", "3"]);
});

test("acknowledges a Uniform order", async ({ page }) => {
  const items = ["PO1*1*12*EA*11.25****UP*952160100008~", "PO1*2*3*EA*9****UP*952160100015~"];
  const text = ["BEG*00*RE*7710**20260302~", "N1*BT*P2040*92*3~", ...items, "CTT*2*15~"].join("\r\n");
  await post(api, "/mailboxes/STORES/send?to=TIMBER&filename=p2040-3_edi_7710.txt", text);
  await link(page, "7710").click();
  await link(page, "Acknowledge").click();
  await field(page, "Answer, line 2").selectOption("discontinued");
  await previewAndSend(page, "2,DISC,952160100015");
  await expect(row(page, "952160100015")).toContainText("Discontinued");
  const [entry] = (await get("/mailboxes/STORES/entries?name=ACK")).items;
  const content = await api(`/entries/${entry.number}/content`);
  expect(content.headers.get("content-disposition")).toContain("p2040-3_edi_7710_ack.txt");
  expect(await content.text()).toMatch(/^V1\.0,7710,AE,1,/);
});

test("publishes prices, orders from them and from pasted rows, and attaches a stray delivery", async ({ page }) => {
  await tab(page, "Catalogue").click();
  await link(page, "Publish prices").click();
  await choosePair(page, "Customer");
  const sheet = await workbook({
    Prices: [
      ["ISBN", "Title", "RRP"],
      [Number(BOOKS[0]), "Salt Roads", 12.5],
      [BOOKS[1], "Night Ferry", 9.99],
    ],
  });
  await expect(page.locator("input[type=file]")).toBeEnabled();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "prices.xlsx", mimeType: "application/octet-stream", buffer: Buffer.from(sheet) });
  await expect(page.getByText("Ready to preview")).toBeVisible();
  await previewAndSend(page, "TYP=9021");
  await expect(row(page, "Salt Roads").filter({ hasText: "TIMBER" })).toContainText("£12.50");

  await tab(page, "Orders").click();
  await link(page, "New order").click();
  await choosePair(page, "Buyer");
  await field(page, "Order number").fill("PO-9");
  await field(page, "Syntax").selectOption("edifact");
  await button(page, "From the catalogue").click();
  await field(page, "Title, author or code").fill("salt");
  await confirm(page, "Add Salt Roads");
  await confirm(page, "Done");
  await button(page, "Paste or import").click();
  await field(page, "Or paste rows").fill(`${BOOKS[1]}\t6`);
  await confirm(page, "Read the rows");
  await expect(field(page, "Description, line 2")).toHaveValue("Night Ferry");
  await previewAndSend(page, "BGM+220+PO-9+9");
  await link(page, "Amend").click();
  await field(page, "Quantity, line 1").fill("4");
  await previewAndSend(page, "BGM+220+PO-9+5");
  await expect(timeline(page)).toContainText("quantity 1 → 4");

  const lines = [{ product: { gtin: BOOKS[1] }, quantity: "6", orderNumber: "P09" }];
  const envelope = {
    format: "x12",
    sender: { id: IDS.TIMBER },
    receiver: { id: IDS.STORES },
    control: "1",
    date: new Date(),
  };
  await post(
    api,
    "/mailboxes/TIMBER/send",
    writeDocuments([{ kind: "delivery", number: "D77", date: "2026-03-02", buyer: {}, supplier: {}, lines }], envelope),
  );
  await link(page.getByRole("main"), "Trade").click();
  await tab(page, "Inbox").click();
  await button(page, "Attach to an order").click();
  await field(page, "Order number").fill("PO-9");
  await confirm(page, "Attach");
  await expect(page.getByText("D77 is unmatched")).toHaveCount(0);
  await tab(page, "Orders").click();
  await page.getByRole("navigation", { name: "Lists" }).getByRole("link", { name: "Part delivered" }).click();
  await expect(page.getByRole("table", { name: "Orders" }).getByRole("link")).toHaveText(["PO-9"]);

  const auditor = await current.hub.client("auditor");
  const [{ id }] = (await (await auditor("/trade/orders?number=po-9")).json()).items;
  expect((await post(auditor, `/trade/orders/${id}/cancellation`, {})).status).toBe(403);
  expect((await post(api, `/trade/orders/${id}/cancellation`, { preview: true })).status).toBe(200);
  expect((await post(api, `/trade/orders/${id}/cancellation`, {})).status).toBe(201);
  expect(await (await api("/trade/orders/csv?number=PO-9")).text()).toContain("PO-9,Delivered,STORES,TIMBER");
});
