import { workbook } from "../../lib/formats/sheets/testing/workbook";
import {
  button,
  chooseFromMenu,
  confirm,
  downloaded,
  expect,
  expectAccessible,
  field,
  heading,
  link,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "../support/fixtures";

const current = useHub({ demo: true });

const tab = (page, name) => page.getByRole("navigation", { name: "Views" }).getByRole("link", { name });
const task = (page, text) => page.getByRole("listitem").filter({ hasText: text });
const timeline = (page) => page.getByRole("region", { name: "Timeline" });

test.beforeEach(async ({ page }) => {
  await signInAs(page, current.hub, "desk");
  await rail(page, "CPS").click();
  await expect(heading(page, "CPS")).toBeVisible();
});

test("answers a Cancel Other, and sees the CPSA on the order", async ({ page }) => {
  await tab(page, "Inbox").click();
  await button(task(page, "did not order it"), "Reject").click();
  await field(page, "Reason").selectOption("8303");
  await confirm(page, "Send the rejection");
  await expect(task(page, "The desk rejected its Cancel Other")).toBeVisible();

  const other = task(page, "asked for it to be cancelled");
  const order = await other.getByRole("link").first().getAttribute("href");
  await button(other, "Accept").click();
  await expect(other).toHaveCount(0);
  await page.goto(current.hub.url + order);
  await task(timeline(page), "Accepted the Cancel Other in U000002A.901").getByRole("link").click();
  await expect(page).toHaveURL(/\/files\/\d+\?record=1$/);
  await expect(heading(page, "U000002A.901")).toBeVisible();
});

test("follows a customer to a new number from the notification", async ({ page }) => {
  await tab(page, "Notifications").click();
  await link(row(page, "Cease for a renumber"), "Renumber").click();
  await expect(field(page, "Notification number")).toHaveValue("00000001");
  await button(page, "Send order").click();
  await expect(timeline(page)).toContainText("Confirmed for");
});

test("raises a setup, sees it confirmed, advances the sandbox and sees it switched", async ({ page }) => {
  await link(page, "New order").click();
  await button(page, "Send order").click();
  await expect(field(page, "Telephone number")).toBeFocused();
  await field(page, "Telephone number").fill("+44 1632 960001");
  await field(page, "Postcode").fill("zz10ab");
  await field(page, "Switch date").fill(new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10));
  await expect(page.getByText("Too little lead time")).toBeVisible();
  await field(page, "Switch date").fill("");
  await button(page, "Send order").click();
  await expect(timeline(page)).toContainText("Confirmed for");
  await expectAccessible(page);

  await chooseFromMenu(page, "Advance the sandbox", "To this order's switch");
  await expect(timeline(page)).toContainText("Switched on");

  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("01632 960001");
  await page.getByRole("option", { name: /Phone line/ }).click();
  await expect(page.getByRole("region", { name: "Current option" })).toContainText("All calls (D), since");
});

test("imports a spreadsheet with two bad rows, sends the rest, and exports them", async ({ page }) => {
  await link(page, "Import orders").click();
  const template = await downloaded(page, () => link(page, "Template").click());
  const header = template.bytes.toString().trim().split(",");
  const rows = [
    ["Setup", 1134960001, "ls1 4zz", "All calls"],
    ["Setup", "0113 4960", "LS1 4ZZ", "D"],
    ["Setup", "0113 496 0003", "LS1 4ZZ", "Evenings"],
    ["Setup", "0113 496 0004", "LS1 4ZZ", "National"],
  ];
  const buffer = Buffer.from(await workbook({ Orders: [header, ...rows] }));
  await page.locator("input[type=file]").setInputFiles({ name: "new.xlsx", mimeType: "application/zip", buffer });
  await expect(heading(page, "2 good rows, 2 faulty")).toBeVisible();
  await expect(page.getByRole("main").getByRole("alert")).toHaveText([
    /^Row 3, column B .* too few digits/,
    /^Row 4, column D .* not a CPS option/,
  ]);
  await expectAccessible(page);
  await button(page, "Import 2 orders").click();

  await page.getByPlaceholder("Order or telephone number").fill("0113 496");
  await expect(page.getByRole("row")).toHaveCount(3);
  await field(page, "Select all on this page").check();
  await button(page, "Send 2 from SANDBOX-DESK").click();
  await expect(row(page, "Confirmed")).toHaveCount(2);
  const { bytes } = await downloaded(page, () => link(page, "Export").click());
  expect(bytes.toString().trim().split("\r\n").slice(1)).toEqual([
    expect.stringMatching(/,Setup,0113 496 0004,LS1 4ZZ,B,.*,Confirmed,/),
    expect.stringMatching(/,Setup,0113 496 0001,LS1 4ZZ,D,.*,Confirmed,/),
  ]);
});

test("mimics a missing handshake from the Overview, and reads what is wrong with a bill", async ({ page }) => {
  await rail(page, "Overview").click();
  await tab(page, "CPS").click();
  await button(task(page, "No handshake"), "Mimic handshake").click();
  await confirm(page, "Mimic handshake");
  await link(task(page, "overdue"), "Show them").click();
  await expect(row(page, "Overdue:").filter({ hasText: "Handshaken" })).toHaveCount(2);

  await tab(page, "Billing").click();
  await row(page, "4 charges to query").getByRole("link").click();
  await page.getByRole("link", { name: /^Doubled £3.50/ }).click();
  await expect(page.getByRole("row")).toHaveText([/^Row/, /It has already been charged/]);
});
