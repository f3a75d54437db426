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
const PASSWORD = "the server's own";
let api;
const json = async (response) => (await response).json();
const pending = async (code) => (await json(api(`/mailboxes/${code}/entries`))).items;
const send = (to, filename, body) => post(api, `/mailboxes/SHOP/send?to=${to}&filename=${filename}`, body);

// The mailbox SERVER stands in for a partner's server: what is put in its outbox/OFFICE reaches OFFICE.
test.beforeAll(async () => {
  api = await current.hub.client("admin");
  const mailboxes = [{ code: "SHOP" }, { code: "MILL" }, { code: "OFFICE" }, { code: "SERVER", password: PASSWORD }];
  await post(api, "/partners", { name: "Fernhill", mailboxes });
  const access = await api("/mailboxes/SERVER/access", { method: "PUT", body: JSON.stringify({ view: "folders" }) });
  expect(access.status).toBe(200);
});

test("an admin adds a link, finds its fault with a test, mends it, and watches a slow transfer", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await rail(page, "Transfers").click();
  await link(page, "Add a link").click();
  await field(page, "Partner's mailbox").selectOption("MILL");
  await field(page, "Link name").fill("Mill's server");
  await field(page, "Host").fill("127.0.0.1");
  await field(page, "Port").fill(String(current.hub.portOf("SFTP")));
  await field(page, "Folder").fill("outbox/OFFICE");
  await field(page, "User name").fill("SERVER");
  await field(page, "Password").fill("not the right one");
  await field(page, "Name").fill("{source}-{entry:6}{ext}");
  await expect(field(page, "Preview")).toContainText("SENDER-001042.edi.part");
  await expectAccessible(page);
  await button(page, "Add the link").click();

  await button(page, "Test connection").click();
  await expect(page.getByRole("dialog")).toContainText('Primary site failed at "Log in"');
  await button(page, "Close").click();
  await send("MILL", "first.txt", "first");
  await link(page, "Edit the link").click();
  await expect(field(page, "Password")).toHaveValue("");
  await field(page, "Password").fill(PASSWORD);
  await button(page, "Save changes").click();
  await expect(row(page, "SHOP-000001.txt")).toContainText("Done");
  expect(await page.content()).not.toContain("server&#x27;s own");
  expect(await pending("OFFICE")).toHaveLength(1);

  const cap = (kibPerSecond) =>
    api("/transfer-queues/1", { method: "PUT", body: JSON.stringify({ name: "Standard", kibPerSecond }) });
  await cap(10);
  await send("MILL", "slow.txt", "slow line\n".repeat(100_000));
  await send("MILL", "behind.txt", "behind");
  await rail(page, "Transfers").click();
  await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-9]/);
  await expectAccessible(page);
  await field(page, "Select all on this page").check();
  await button(page, "Cancel (2)").click();
  await expect(row(page, "Cancelled by admin@example.com")).toHaveCount(2);
  expect((await pending("MILL")).map(({ status }) => status)).toEqual(["On Hold", "On Hold"]);

  await cap(0);
  await field(page, "Select all on this page").check();
  await button(page, "Resume (2)").click();
  await expect(row(page, "Done")).toHaveCount(3);
  expect((await pending("OFFICE")).map(({ size }) => size)).toEqual([5, 1_000_000, 6]);

  await link(page, "2").click();
  await expect(heading(page, "Attempt 2")).toBeVisible();
  expect(String((await downloaded(page, () => link(page, "Log as text").click())).bytes)).toMatch(
    /It was cancelled[^]*RENAME/,
  );
  await button(page, "Resend").click();
  await confirm(page, "Resend");
  await expect.poll(async () => (await pending("OFFICE")).length).toBe(4);
});

test("the push field delivers at once, a failure sounds, and an auditor can only look", async ({ page }) => {
  const onboard = (code, folder) => {
    const url = `ftp://SERVER:${encodeURIComponent(PASSWORD)}@127.0.0.1:${current.hub.portOf("FTP")}/${folder}`;
    return post(api, "/partners", { name: code, mailboxes: [{ code, push: { url } }] });
  };
  expect((await onboard("DEPOT", "outbox/SHOP")).status).toBe(201);
  await send("DEPOT", "note.txt", "by FTP");
  await expect.poll(() => pending("SHOP")).toMatchObject([{ size: 6 }]);

  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function () {
      window.chimes = (window.chimes ?? 0) + 1;
      start.call(this);
    };
  });
  await signInAs(page, current.hub, "auditor");
  await rail(page, "Transfers").click();
  await button(page, "Sound on failure").click();
  await onboard("YARD", "inbox");
  await send("YARD", "refused.txt", "no one may write there");
  await expect(page.getByRole("region", { name: "Needs a person" })).toContainText("A push gave up");
  await expect.poll(() => page.evaluate(() => window.chimes)).toBe(2);
  await expect(page.getByRole("main").getByRole("button")).toHaveText([/Sound on failure/, /Dates/]);

  const auditor = await current.hub.client("auditor");
  for (const route of ["/links/1/test", "/transfers/1/resend", "/transfer-queues/1/hold", "/links"]) {
    expect((await post(auditor, route, {})).status).toBe(403);
  }
});
