import { writeReturns } from "../lib/formats";
import { change, INVOICE, ORDER, write } from "../lib/formats/documents/testing/fixtures";
import { IDS, order } from "../lib/mail/testing/orders";
import {
  button,
  confirm,
  downloaded,
  dropFiles,
  expect,
  expectAccessible,
  field,
  heading,
  link,
  post,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
let api;

const parties = { sender: { id: IDS.SHOP }, receiver: { id: IDS.MILL } };
const invoice = write("tradacoms", INVOICE, undefined, parties).replace("+77++", "+77+OPENSESAME+");
const wrongTotal = change(invoice, /^(TLR=\d+\+)\d+/m, "$199");

const send = async (text) => (await post(api, "/mailboxes/SHOP/send", text)).json();
const region = (page, name) => page.getByRole("region", { name, exact: true });

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Shop Ltd", mailboxes: [{ code: "SHOP", ediIds: [IDS.SHOP] }] });
  await post(api, "/partners", {
    name: "Mill Ltd",
    mailboxes: [{ code: "MILL", ediIds: [IDS.MILL], holdOnErrors: true }],
  });
});

test("the desk reads a held invoice beside its segments, prints it, and corrects its total", async ({ page }) => {
  const { fileId } = await send(wrongTotal);
  await page.setViewportSize({ width: 1024, height: 800 });
  await signInAs(page, current.hub, "desk");
  await page.goto(`${current.hub.url}/files/${fileId}`);
  const [paper, segments] = [region(page, "Document"), region(page, "Segments")];
  await expect(heading(page, "Invoice Q5501")).toBeVisible();
  await expect(segments).toContainText("+77+••••••+");

  await row(page, "Tide Atlas").hover();
  await expect(segments.locator("[data-marked]").first()).toContainText("Tide Atlas");
  await segments.getByText("CDT", { exact: true }).click();
  await expect(paper.locator("[data-marked]")).toContainText("Fernhill Books");
  await page.getByRole("button", { name: /Invoice Q5501/ }).click();
  await expect(region(page, "Elements").getByRole("row", { name: /LVLT/ })).toContainText(/9\(10\)V9\(2\).*0\.99/);
  await expectAccessible(page);

  await page.evaluate(() => (window.print = () => undefined));
  await button(page, "Print").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("article")).toContainText("Total to pay");
  await expect(segments).toBeHidden();
  await page.emulateMedia({ media: "screen" });
  const csv = await downloaded(page, () => link(page, "Lines as CSV").click());
  expect(String(csv.bytes)).toContain("invoice,Q5501");

  await button(page, "Correct and resend").click();
  await expect(page.getByRole("dialog").locator("del")).toHaveText("99");
  await expect(page.getByText("The corrected file has no errors.")).toBeVisible();
  await confirm(page, "Send the correction");
  await expect(page.getByText("Say why it is being corrected.")).toBeVisible();
  await expectAccessible(page);
  await field(page, "Reason").fill("Agreed by phone");
  await confirm(page, "Send the correction");
  await expect(region(page, "Correction")).toContainText("Agreed by phone");
  await expect(row(page, "Waiting for pickup")).toBeVisible();
  expect(String((await downloaded(page, () => link(page, "Download original").click())).bytes)).toBe(invoice);
  await link(region(page, "Correction"), `file ${fileId}`).click();
  await expect(page.getByText("This was corrected and resent")).toBeVisible();
});

test("an auditor inspects, corrects and exports in the browser, and nothing is sent", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await signInAs(page, current.hub, "auditor");
  await page.goto(`${current.hub.url}/inspect`);
  const sent = [];
  page.on("request", (request) => request.method() !== "GET" && sent.push(request.url()));
  const summary = page.getByRole("status").filter({ hasText: /UTF-8/ });

  await dropFiles(page.locator("label", { hasText: "Or drop a file" }), { "march.edi": wrongTotal });
  await expect(summary).toContainText("1 error");
  await expect(region(page, "Segments")).toContainText("+77+••••••+");
  await expectAccessible(page);
  await page.getByRole("tab", { name: "Raw" }).click();
  await expect(region(page, "Raw text")).toContainText("+77+••••••+");
  await button(page, "Correct this copy").click();
  await expect(summary).toContainText("No errors");
  expect(String((await downloaded(page, () => button(page, "Download it").click())).bytes)).toBe(invoice);

  await field(page, "Paste a file's text").fill(write("x12", ORDER).replace("*20260302~", "*20261302~"));
  await page.getByRole("button", { name: /20261302/ }).click();
  await region(page, "Elements").getByRole("row", { name: /BEG05/ }).getByRole("button").click();
  await page.getByLabel(/^New value/).fill("20260305");
  await button(page, "Set").click();
  await button(page, "Correct this copy").click();
  await expect(region(page, "Document")).toContainText("5 Mar 2026");
  const json = await downloaded(page, () => button(page, "JSON").click());
  expect(JSON.parse(json.bytes).documents).toMatchObject([{ date: "2026-03-05" }]);

  const header = {
    customerGln: IDS.SHOP,
    customerName: "Shop",
    supplierName: "Mill",
    requestNumber: "41",
    date: "2026-03-02",
  };
  const lines = [{ isbn: ORDER.lines[0].product.gtin, title: "Tide Atlas", quantity: 2, reason: "B00" }];
  await field(page, "Paste a file's text").fill(writeReturns({ kind: "request", header, lines }));
  await expect(summary).toContainText("BIC returns");
  await expect(region(page, "Records")).toContainText("Tide Atlas");
  expect(sent).toEqual([]);
});

test("an admin tightens a copy of a profile, chooses it, and has a partner's files acknowledged", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/partners`);
  await link(page, "Profiles").click();
  await expect(heading(page, "Profiles")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: /CSCS/ }).click();
  await link(page, "Copy").click();
  await field(page, "Name").fill("Mill's orders");
  await field(page, "Id").fill("mill");
  await field(page, "Paste a file's text").fill(order(1));
  await expect(page.getByText("No errors")).toBeVisible();
  await button(page, "Add a rule").click();
  await field(page, "Rule").selectOption("shape");
  await field(page, "Segment").selectOption("ORD");
  await field(page, "Element").fill("NOPE");
  await field(page, "Shapes").fill("999999");
  await confirm(page, "Use this rule");
  await expect(page.getByText("ORD has no element NOPE.")).toBeVisible();
  await field(page, "Element").fill("ORNO");
  await confirm(page, "Use this rule");
  await expect(region(page, "Findings")).toContainText("profile.shape");
  await expectAccessible(page);
  await button(page, "Save the profile").click();
  await expect(heading(page, "Mill's orders")).toBeVisible();
  expect(JSON.parse((await downloaded(page, () => link(page, "Export").click())).bytes).id).toBe("mill");

  await page.goto(`${current.hub.url}/partners/1`);
  await button(page, "Checks").click();
  await field(page, "Profile for what it sends").selectOption("mill");
  await field(page, "Acknowledge what it sends").selectOption("always");
  await confirm(page, "Save");
  await expect(page.getByText("Always sent to it")).toBeVisible();

  await page.goto(`${current.hub.url}/files/${(await send(order(78))).fileId}`);
  await expect(region(page, "Details")).toContainText("Mill's orders, chosen for SHOP");
  await expect(region(page, "Findings")).toContainText("profile.shape");
  await page.goto(`${current.hub.url}/files/${(await send(order(5, { format: "edifact" }))).fileId}`);
  await expect(region(page, "Acknowledgements")).toContainText("CONTRL for interchange 5");
  await page.goto(`${current.hub.url}/mailboxes/MILL`);
  await expect(row(page, "ORDERS")).toContainText("Accepted");
});
