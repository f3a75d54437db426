import { IDS, miscounted, order } from "../lib/mail/testing/orders";
import {
  button,
  chooseFromMenu,
  confirm,
  downloaded,
  expect,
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
let api;
const send = async (text, query = "") => (await post(api, `/mailboxes/SHOP/send?${query}`, text)).json();
const task = (page, text) => page.getByRole("listitem").filter({ hasText: text });

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  for (const [code, id] of Object.entries(IDS))
    await post(api, "/partners", { name: code, mailboxes: [{ code, ediIds: [id] }] });
});

test("an admin mends a held file from the Overview, and retries all that its cause held", async ({ page }) => {
  for (const control of [1, 2]) await send(order(control, { to: "9520000000059" }));
  await signInAs(page, current.hub, "admin");
  await expect(task(page, "unknown receiver")).toContainText("No mailbox has the identity 9520000000059");
  await button(page, "Add this identity").click();
  await field(page, "Mailbox").selectOption("DEPOT");
  await confirm(page, "Add identity");
  await confirm(page, "Retry all 2");
  await expect(page.getByText("Nothing needs you")).toBeVisible();
  await link(page, "2 entries").click();
  await expect(row(page, "DEPOT")).toHaveCount(2);
});

test("the desk routes by hand, releases and discards", async ({ page }) => {
  await send("a plain letter");
  await send(order(1, { to: "9520000000059" }));
  await send(order(5).slice(0, -8));
  await signInAs(page, current.hub, "desk");
  await rail(page, "Held").click();
  await expect(heading(page, "Held")).toBeVisible();

  await button(task(page, "no envelope"), "Route by hand").click();
  await field(page, "Deliver to").selectOption("DEPOT");
  await confirm(page, "Deliver");
  await expect(page.getByText(/Delivered to DEPOT as entry/)).toBeVisible();
  // The rows move up when one goes, and an open menu would move with them.
  await expect(task(page, "no envelope")).toHaveCount(0);
  await chooseFromMenu(task(page, "is a duplicate"), "Other remedies", "Release");
  await confirm(page, "Release");
  await expect(task(page, "is a duplicate")).toHaveCount(0);
  await button(task(page, "cut short"), "Discard").click();
  await confirm(page, "Discard");
  await expect(page.getByText("Nothing is held")).toBeVisible();
  expect((await (await api("/mailboxes/DEPOT/entries")).json()).items).toHaveLength(4);
});

test("a queue updates live, filters by wildcard, and is worked in bulk from the keyboard", async ({ page }) => {
  await signInAs(page, current.hub, "desk");
  await page.goto(`${current.hub.url}/mailboxes/mill`);
  await expect(page.getByText("Nothing is waiting")).toBeVisible();
  for (const name of ["RUSHORDER", "WKLYORDER", "PRICES"]) await send(name, `to=MILL&name=${name}&reference=%3D1%2B1`);
  await expect(row(page, "Xmt Req")).toHaveCount(3);

  await field(page, "Name").pressSequentially("*order", { delay: 120 });
  await expect(page).toHaveURL(/name=\*order$/);
  await page.reload();
  await expect(row(page, "Xmt Req")).toHaveCount(2);
  const csv = String((await downloaded(page, () => link(page, "Export").click())).bytes);
  expect([csv.includes("RUSHORDER,'=1+1"), csv.includes("PRICES")]).toEqual([true, false]);

  await expect(field(page, "Select all on this page")).toBeEnabled();
  for (const key of "jxjx") await page.keyboard.press(key);
  const zip = await downloaded(page, () => link(page, "Download as zip").click());
  expect(zip.bytes.toString("latin1")).toMatch(/^PK.*RUSHORDER.*WKLYORDER/s);
  await confirm(page, "Abort pickup");
  await expect(row(page, "1 of 7 tries failed")).toHaveCount(2);

  await field(page, "Select all on this page").check();
  await button(page, "Put on hold").click();
  await expect(row(page, "On hold")).toHaveCount(2);
  await button(page, "Clear").click();
  await expect(row(page, "PRICES")).toBeVisible();
  await button(page, "Delete all").click();
  await confirm(page, "Delete all");
  await expect(page.getByText("Nothing is waiting")).toBeVisible();
});

test("a finding far down a long file is one click away, and only a screenful is drawn", async ({ page }) => {
  const lines = Array.from({ length: 120_000 }, (_, at) => `OLD=${at + 1}+:A1+++1+6'\n`).join("");
  const long = order("LONG1").replace(/OLD=.*MTR=6/s, `${lines}OTR=120000'\nMTR=5`);
  await send(long.replace("+LONG1++", "+LONG1+OPENSESAME+") + miscounted("LONG2"));
  await signInAs(page, current.hub, "desk");
  await expect(button(page, "Find Ctrl K")).toBeEnabled();
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("LONG1");
  await expect(page.getByRole("option", { name: /control reference LONG1/ })).toBeVisible();
  await page.keyboard.press("Enter");

  const view = page.getByRole("region", { name: "Segments" });
  await expect(view).toContainText("+LONG1+••••••+");
  await page.getByRole("button", { name: /MTR says 5/ }).click();
  await expect(view.locator("mark", { hasText: "5" })).toBeInViewport();
  await expect(view).toContainText("OLD=120000+");
  expect(await view.locator("[data-index]").count()).toBeLessThan(100);
});
