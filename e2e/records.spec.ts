import {
  button,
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
let partner;
const send = async (text, filename) =>
  (await post(api, `/mailboxes/SHOP/send?to=MILL&filename=${filename}`, text)).json();

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Shop", mailboxes: [{ code: "SHOP" }] });
  partner = await (await post(api, "/partners", { name: "Mill", mailboxes: [{ code: "MILL" }] })).json();
});

test("an admin gives a mainframe partner its form, sees why a file waits, and mends it", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/settings/translation`);
  const zone = page.locator("label", { has: page.locator("input[type=file]") });
  await dropFiles(zone, { "house.txt": "00 01" });
  await expect(field(page, "Name")).toHaveValue("HOUSE");
  await button(page, "Upload").click();
  await expect(page.getByText("A table has 256 values, but this has 2.")).toBeVisible();
  const table = Array.from({ length: 256 }, (_, byte) => (255 - byte).toString(16).padStart(2, "0")).join(" ");
  await dropFiles(zone, { "mended.txt": table });
  await expect(zone).toContainText("mended.txt");
  await button(page, "Upload").click();
  await expect(page.getByRole("region", { name: "Uploaded tables" })).toContainText("HOUSE");
  await expectAccessible(page);

  await page.goto(`${current.hub.url}/partners/${partner.id}`);
  await link(page, "Delivery form").click();
  await field(page, "Character set").selectOption({ label: "Translate table HOUSE" });
  await field(page, "Sample text").fill("AB\n£");
  await expect(page.getByRole("list", { name: "Delivered bytes" })).toContainText("BE BD F5 5C");
  await field(page, "Character set").selectOption("ibm285");
  await field(page, "Record length").fill("4");
  await expect(page.getByRole("list", { name: "Delivered bytes" })).toContainText("5B 40 40 40");
  await expectAccessible(page);
  await button(page, "Save").click();
  await expect(page.getByRole("definition").filter({ hasText: "EBCDIC 285 (UK), records of 4 bytes" })).toBeVisible();

  const [{ number }] = (await send("AB\nTOO LONG\n", "notes.txt")).entries;
  expect((await api(`/entries/${number}/content`)).status).toBe(409);
  expect(await (await api(`/entries/${number}/content?original=true`)).text()).toBe("AB\nTOO LONG\n");
  await link(page, "Open its queue").click();
  await expect(row(page, "Waiting for pickup")).toContainText("Line 2, column 5: the line is too long");
  const form = await (await api("/mailboxes/MILL/delivery-form")).json();
  await api("/mailboxes/MILL/delivery-form", { method: "PUT", body: JSON.stringify({ ...form, truncate: true }) });
  await expect(row(page, "Waiting for pickup")).not.toContainText("too long");
  const { bytes } = await downloaded(page, () => link(page, `Download entry ${number}`).click());
  expect(bytes.toString("hex")).toBe("c1c24040e3d6d640");
});

test("a clerk finds the faulty record of a long file, and saves a report as PDF", async ({ page }) => {
  const details = Array.from(
    { length: 3000 },
    (_, at) => `*DETAIL||Title ${at + 1}||B00|${at === 2499 ? "six" : 6}||||9781900000017`,
  );
  const lines = ["*HEADER|RETANNV01|41||5060000000016||Fernhill Books||", ...details, "*EOF", ""];
  const { fileId } = await send(lines.join("\r\n"), "41.RET");
  await signInAs(page, current.hub, "desk");
  await page.goto(`${current.hub.url}/files/${fileId}?record=1200`);
  const [records, fields] = ["Records", "Fields"].map((name) => page.getByRole("region", { name }));
  await expect(records.getByRole("button", { pressed: true })).toContainText("Title 1200");
  await expect(records.getByRole("button", { pressed: true })).toBeInViewport();
  await expect(fields).toContainText("Author/titleTitle 1200");
  expect(await records.getByRole("button").count()).toBeLessThan(100);
  await page.getByRole("region", { name: "Findings" }).getByRole("button").click();
  await expect(records.getByText('Quantity is "six"')).toBeInViewport();
  await expect(fields).toContainText("Title 2500");
  await expectAccessible(page);

  const report = await send("1STOCK <b>REPORT</b>\n Moss 12\n1TOTALS\n", "stock.prn");
  await page.goto(`${current.hub.url}/files/${report.fileId}`);
  await expect(heading(page, "stock.prn")).toBeVisible();
  await expect(page.getByRole("figure")).toContainText(["STOCK <b>REPORT</b>", "TOTALS"]);
  await expectAccessible(page);
  const { name, bytes } = await downloaded(page, () => link(page, "Download as PDF").click());
  expect([name, bytes.toString("latin1")]).toEqual(["stock.pdf", expect.stringMatching(/^%PDF-.*\/Count 2.*%%EOF/s)]);
});
