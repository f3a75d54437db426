import { IDS, miscounted, order } from "../lib/mail/testing/orders";
import { httpServer, isSignedWith, smtpServer } from "../lib/oversight/testing/servers";
import {
  button,
  chooseFromMenu,
  confirm,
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
/** A worker rests between its checks, and for longer on a slow machine. */
const SOON = { timeout: 45_000 };
let api, smtp, receiver;

const send = async (body) => (await post(api, "/mailboxes/SHOP/send", body)).json();

test.beforeAll(async () => {
  [api, smtp, receiver] = await Promise.all([current.hub.client("admin"), smtpServer(), httpServer()]);
  for (const [code, id] of Object.entries(IDS)) {
    await post(api, "/partners", { name: `${code} Ltd`, mailboxes: [{ code, ediIds: [id] }] });
  }
});
test.afterAll(() => Promise.all([smtp.close(), receiver.close()]));

test("an admin sets up email and a webhook, hears of a held file, and sees its alert close", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await rail(page, "Alerts").click();
  await expect(page.getByText("No mail server is set")).toBeVisible();

  await test.step("email", async () => {
    await link(page, "Set one").click();
    await button(page, "Set the mail server").click();
    await field(page, "Host").fill(smtp.settings.host);
    await field(page, "Port").fill(String(smtp.settings.port));
    await field(page, "Encryption").selectOption("none");
    await field(page, "From address").fill("hub@example.com");
    await confirm(page, "Save");
    await button(page, "Send a test").click();
    await confirm(page, "Send");
    await expect(page.getByText("Sent a test to admin@example.com")).toBeVisible();
    await field(page, "Held file: also email").fill("desk@example.com, nights");
    await button(page, "Save the rules").click();
    await expect(page.getByText('"nights" is not an email address')).toBeVisible();
    await field(page, "Held file: also email").fill("desk@example.com");
    await button(page, "Save the rules").click();
    await expect(page.getByText("The rules are saved.")).toBeVisible();
  });

  await link(page, "Webhooks").click();
  await button(page, "Add a webhook").click();
  await field(page, "Name").fill("ERP");
  await field(page, "URL").fill(receiver.url);
  await expectAccessible(page);
  await confirm(page, "Add webhook");
  const secret = await field(page, "Secret").inputValue();
  await confirm(page, "Done");

  receiver.answer = (response) => response.writeHead(503).end("Closed for stocktaking");
  await send(order(1));
  const { held } = await send(order(2, { to: "9520000000059" }));
  await link(page, "Deliveries").click();
  await expect(row(page, "entry.arrived")).toContainText("Closed for stocktaking", SOON);
  receiver.answer = (response) => response.end();
  await button(row(page, "entry.arrived"), /^(Try now|Resend)$/).click();
  await expect(row(page, "entry.arrived").getByText("Delivered", { exact: true })).toBeVisible(SOON);
  expect(isSignedWith(receiver.calls.at(-1), secret)).toBe(true);
  expect(receiver.calls.at(-1).data.document.documents).toMatchObject([{ number: "PO-1" }]);

  await expect.poll(() => smtp.mails.map(({ to }) => to), SOON).toEqual(["admin@example.com", "desk@example.com"]);
  await page.goto(/http\S+/.exec(smtp.mails[1].text)[0]);
  await expect(heading(page, "1 file held: unknown receiver")).toBeVisible();
  await chooseFromMenu(page, "Assign to", "Me");
  await field(page, "Comment").fill("Asked <b>Shop</b> who they meant.");
  await button(page, "Add comment").click();
  await expect(page.getByText("Commented: Asked <b>Shop</b> who they meant.")).toBeVisible();
  await expectAccessible(page);
  await link(page, "See what is held").click();
  await expect(heading(page, "Held")).toBeVisible();
  await expect(page.getByText("No mailbox has the identity 9520000000059")).toBeVisible();

  await page.goBack();
  await post(api, `/holds/${held[0].id}/discard`);
  await expect(page.getByText(/Closed alert \d+: its cause has gone/)).toBeVisible(SOON);
  const { items } = await (await api("/alerts?state=closed")).json();
  expect(items).toMatchObject([{ rule: "held", assignee: { email: "admin@example.com" } }]);
});

test("the Overview's charts lead to their rows from the keyboard", async ({ page }) => {
  await send(miscounted(3));
  await signInAs(page, current.hub, "desk");
  await row(page, "SHOP Ltd").getByRole("link", { name: "33.3% with errors" }).press("Enter");
  await expect(page.getByRole("table", { name: "Files" }).getByRole("row")).toHaveCount(2);
  await page.goBack();
  await page.getByText("Show as a table").press("Enter");
  await page.getByRole("table", { name: "Files received each day" }).getByRole("link").first().press("Enter");
  await expect(page).toHaveURL(/\/files\?from=([\d-]+)&to=\1$/);
});
