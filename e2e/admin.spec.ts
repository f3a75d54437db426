import { IDS, order } from "../lib/mail/testing/orders";
import {
  button,
  chooseFromMenu,
  confirm,
  downloaded,
  dropFiles,
  enterPassword,
  expect,
  expectAccessible,
  field,
  heading,
  link,
  PASSWORD,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
const ORDER = order("000007", {
  from: { id: IDS.SHOP, name: "Corner Shop <b>Ltd</b>" },
  to: { id: IDS.MILL, name: "Flour Mill" },
});

test("the printed link creates the first admin, once", async ({ page, browser }) => {
  await expect.poll(() => current.hub.output).toContain("/welcome/");
  // By another name for the same host, as people type it.
  const address = /http\S+\/welcome\/\S+/.exec(current.hub.output)[0].replace("127.0.0.1", "localhost");
  await page.goto(address);
  await expectAccessible(page);
  await field(page, "Your name").fill("Admin");
  await field(page, "Email").fill("admin@example.com");
  await field(page, "Password").fill("short");
  await button(page, "Create admin").click();
  await expect(page.getByText("Use at least 8 characters.")).toBeVisible();
  await field(page, "Password").fill(PASSWORD);
  await button(page, "Create admin").click();
  await expect(page.getByText("There are no partners yet")).toBeVisible();

  const stranger = await browser.newPage();
  await stranger.goto(address);
  await expect(heading(stranger, "This link no longer works")).toBeVisible();
});

test("onboards two partners, sends an order, and receives, reloads and deletes it", async ({ page }) => {
  await signInAs(page, current.hub, "admin");

  await test.step("the buyer, from a sample file", async () => {
    await link(page, "Onboard a partner").click();
    await dropFiles(page.locator("label", { hasText: "Drop a sample file" }), { "sample.tra": ORDER });
    await expect(field(page, "Partner name")).toHaveValue("Corner Shop <b>Ltd</b>");
    await button(page, "Add contact").click();
    await field(page, "Contact name").fill("EDI desk");
    await button(page, "Next").click();
    await expect(field(page, "EDI ID")).toHaveValue(IDS.SHOP);
    await field(page, "Mailbox code").fill("shop");
    await expectAccessible(page);
    await button(page, "Next").click();
    await expect(field(page, "Retention in days")).toHaveValue("14");
    await button(page, "Next").click();
    await button(page, "Onboard partner").click();
    const password = await field(page, "Password for SHOP").inputValue();
    expect(password).toHaveLength(20);
    await link(page, "Go to the partner").click();
    await expect(heading(page, "Corner Shop <b>Ltd</b>")).toBeVisible();
    expect(await (await page.reload()).text()).not.toContain(password);
  });

  await test.step("the supplier, by hand, after a code that is taken", async () => {
    await rail(page, "Partners").click();
    await link(page, "Onboard a partner").click();
    await field(page, "Partner name").fill("Flour Mill");
    await button(page, "Next").click();
    await field(page, "Mailbox code").fill("Shop");
    await button(page, "Add identity").click();
    await field(page, "EDI ID").fill(IDS.MILL);
    for (const name of ["Next", "Next", "Onboard partner"]) await button(page, name).click();
    await expect(field(page, "Mailbox code")).toHaveAccessibleDescription(/belongs to Corner Shop/);
    await expect(field(page, "EDI ID")).toHaveValue(IDS.MILL);
    await field(page, "Mailbox code").fill("mill");
    await button(page, "Next").click();
    await page.getByLabel("Exchange only with chosen mailboxes").check();
    await page.getByRole("checkbox", { name: "SHOP" }).check();
    for (const name of ["Next", "Onboard partner"]) await button(page, name).click();
    await expect(heading(page, "Flour Mill is onboarded")).toBeVisible();
  });

  await test.step("the order routes itself", async () => {
    await rail(page, "Send").click();
    await field(page, "From").selectOption("SHOP");
    await dropFiles(page.locator("label", { hasText: "Drop files here" }), { "order é.tra": ORDER, "empty.tra": "" });
    await button(page, "Send 2 files").click();
    await expect(page.getByText("Delivered to MILL as entry 1.")).toBeVisible();
    await expect(page.getByText("The file is empty")).toBeVisible();
    await link(page, "MILL").click();
    await expect(row(page, "ORDERS")).toContainText(/000007.*SHOP.*Waiting for pickup.*Xmt Req/);
  });

  await test.step("its page shows it every way", async () => {
    await link(row(page, "ORDERS"), "1").click();
    await expect(page.getByRole("region", { name: "Details" })).toContainText(
      /Uploaded in the console.*admin@example.com/,
    );
    await expect(page.getByRole("navigation", { name: "Interchanges and messages" })).toContainText("ORDERS");
    await expect(page.getByRole("region", { name: "Segments" })).toContainText("ORD=PO-1'");
    await page.getByRole("tab", { name: "Raw" }).click();
    await expect(page.getByRole("region", { name: "Raw text" })).toHaveText(ORDER);
    await page.getByRole("tab", { name: "Hex" }).click();
    await expect(page.getByRole("region", { name: "Hex dump" })).toContainText("00000000  53 54 58 3d");
  });

  await test.step("receive, reload, delete", async () => {
    const file = await downloaded(page, () => link(page, "Download entry 1").click());
    expect([file.name, String(file.bytes)]).toEqual(["order é.tra", ORDER]);
    await confirm(page, "Confirm received");
    await expect(page.getByRole("region", { name: "Timeline" })).toContainText("Confirmed pickup of entry 1 in MILL");

    await link(page.getByRole("table"), "MILL").click();
    await expect(page.getByText("Nothing is waiting")).toBeVisible();
    await link(page, "Done").click();
    await chooseFromMenu(row(page, "Xmt Done"), "Actions for entry 1", "Reload");
    await page.getByRole("link", { name: "Pending 1" }).click();
    await chooseFromMenu(row(page, "Reload of entry 1"), "Actions for entry 3", "Delete");
    await confirm(page, "Delete");
    await expect(page.getByText("Nothing is waiting")).toBeVisible();
    await link(page, "Done").click();
    await expect(row(page, "Can/User")).toContainText("Reload of entry 1");
  });
});

test("edits and suspends a partner, and retries what the suspension held", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await rail(page, "Partners").click();
  await link(page, "Flour Mill").click();
  await link(page, "Edit").click();
  await field(page, "Retention in days").fill("30");
  await button(page, "Save changes").click();
  await expect(page.getByRole("region", { name: "Mailbox MILL" })).toContainText("30 days");
  await button(page, "Suspend").click();
  await confirm(page, "Suspend");
  await expect(button(page, "Resume")).toBeVisible();

  await rail(page, "Send").click();
  await field(page, "From").selectOption("SHOP");
  await field(page, "Or paste").fill(order("000008"));
  await button(page, "Send").click();
  await expect(page.getByText("Flour Mill is suspended")).toBeVisible();

  await page.goBack();
  await button(page, "Resume").click();
  await button(page, "Retry").click();
  await expect(page.getByText("1 file delivered.")).toBeVisible();
});

test("adds a user whose role and access change under them", async ({ page, browser }) => {
  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/settings/users`);
  await button(page, "Add user").click();
  await field(page, "Name").fill("Clerk");
  await field(page, "Email").fill("clerk@example.com");
  await expectAccessible(page);
  await confirm(page, "Add user");
  const invitation = await field(page, "One-time link").inputValue();
  await confirm(page, "Done");

  const clerk = await browser.newPage();
  await clerk.goto(invitation);
  await field(clerk, "Password").fill(PASSWORD);
  await button(clerk, "Save and sign in").click();
  await expect(rail(clerk, "Send")).toBeVisible();
  await expect(rail(clerk, "Settings")).toBeHidden();

  await chooseFromMenu(page, "Actions for clerk@example.com", "Make auditor");
  await confirm(page, "Make auditor");
  await expect(rail(clerk, "Send")).toBeHidden();
  await chooseFromMenu(page, "Actions for clerk@example.com", "Disable");
  await expect(heading(clerk, "Sign in")).toBeVisible();

  for (let tries = 0; tries < 5; tries++) {
    await enterPassword(clerk, "clerk@example.com", `${PASSWORD}${" ".repeat(tries)}`);
    await expect(clerk.getByText("do not match an active user")).toBeVisible();
  }
  await enterPassword(clerk, "clerk@example.com");
  await expect(clerk.getByText("Too many wrong passwords")).toBeVisible();
});

test("adds and revokes a token, and signs out for good", async ({ page, context }) => {
  const { url } = current.hub;
  await page.goto(`${url}/settings/tokens`);
  await enterPassword(page, "admin@example.com");
  await button(page, "Add token").click();
  await field(page, "Name").fill("Warehouse");
  await confirm(page, "Add token");
  const headers = { authorization: `Bearer ${await field(page, "Token").inputValue()}` };
  await confirm(page, "Done");
  expect((await fetch(`${url}/api/v1/entries`, { headers })).status).toBe(200);
  await button(row(page, "Warehouse"), "Revoke").click();
  await confirm(page, "Revoke");
  await expect(row(page, "Warehouse")).toContainText("Revoked");
  expect((await fetch(`${url}/api/v1/entries`, { headers })).status).toBe(401);

  const cookies = await context.cookies();
  await page.getByRole("button", { name: "admin@example.com" }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(heading(page, "Sign in")).toBeVisible();
  await context.addCookies(cookies);
  expect((await page.request.get(`${url}/api/v1/entries`)).status()).toBe(401);
});
