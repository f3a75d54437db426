import { can } from "../lib/platform/access/roles";
import { caller, inParallel, signedIn } from "./support/callers";
import { filled, findDoors } from "./support/doors";
import {
  button,
  chooseFromMenu,
  confirm,
  downloaded,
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
import { addRivals } from "./support/rivals";

const current = useHub();
const EMAIL = "orders@larch.example";
const AS_LARCH = ["--role", "partner", "--partner", "larch"];
const MARKER = /.{0,80}zebra.{0,80}/is;
const UNUSED = 9999;

test.beforeAll(async () => {
  const { hub } = current;
  Object.assign(current, await addRivals(hub));
  await hub.run(["user", "add", EMAIL, ...AS_LARCH, "--password-stdin"], { input: PASSWORD });
  const token = (await hub.run(["token", "add", "Larch ERP", ...AS_LARCH])).stdout.trim();
  current.user = await signedIn(hub, EMAIL);
  current.token = caller(hub, { authorization: `Bearer ${token}` });
});

const callerFor = (path) => (path.startsWith("/api/v1/") ? current.token : current.user);

async function read(path, init) {
  const response = await callerFor(path).request(path, init);
  return { status: response.status, text: await response.text() };
}

test("a partner tries all that is open to it, with every id, and sees nothing of another's", async () => {
  test.setTimeout(600_000);
  const { admin, sent, orders } = current;
  // The stream of notices never ends, and the API reference is the same for everyone.
  const open = findDoors().filter(
    ({ method, path, permission }) =>
      permission &&
      can({ role: "partner" }, permission) &&
      method === "GET" &&
      !/^\/(api\/console\/live|settings\/api)/.test(path),
  );
  const entries = (
    await Promise.all(
      ["pending", "done"].map(async (queue) => (await (await admin(`/entries?queue=${queue}`)).json()).items),
    )
  ).flat();
  const [own, others] = [true, false].map((wanted) =>
    entries.filter(({ mailbox }) => (mailbox === "LARCH") === wanted).map(({ number }) => number),
  );
  const files = (await (await admin("/search?kind=file")).json()).items.map(({ id }) => id);
  const valuesFor = (path) =>
    path.includes("/mailboxes/")
      ? ["LARCH", "SHOP"]
      : path.includes("/entries/")
        ? [...own, ...others]
        : path.includes("/files/")
          ? files
          : [1, 2];
  const queries = [
    "",
    "queue=done",
    "q=PO-",
    "q=SKU",
    "q=EBRA",
    "q=1",
    "q=monday",
    "kind=file",
    "kind=document",
    "kind=entry",
    "kind=event",
    "kind=partner",
    "status=held",
    "fileId=1",
    "mailbox=SHOP",
    "buyer=SHOP",
    `numbers=${others}`,
  ];
  const paths = open.flatMap(({ path }) =>
    path.includes("[")
      ? valuesFor(path).map((value) => filled(path.replace("[sheet]", "manifest"), value))
      : queries.map((query) => `${path}?${query}`),
  );
  let seen = "";
  await inParallel(paths, async (path) => {
    const { status, text } = await read(path);
    expect(status, path).toBeLessThan(500);
    expect(MARKER.exec(text)?.[0], path).toBeUndefined();
    seen += text;
  });
  for (const its of ["PO-LARCH1", "SKU-LARCH1", "Prices of LARCH2", "Terms for LARCH3", "LARCH1X", "note.txt"])
    expect(seen.includes(its), its).toBe(true);
  // The same requests do show staff the rival, so the marker is there to be found.
  expect(await (await admin("/search?q=EBRA")).text()).toMatch(MARKER);

  const rivals = (await (await admin(`/trade/orders/${orders.ZEBRA}`)).json()).steps[0].documentId;
  const entry = sent.shared.entries[1].number;
  const asAbsent = [
    ...["", "/content"].map((end) => ["GET", `/entries/@${end}`, entry]),
    ...["received", "aborted", "reload"].map((verb) => ["POST", `/entries/@/${verb}`, entry]),
    ["GET", "/entries/zip?numbers=@", entry],
    ...[sent.rivals, sent.undelivered].map(({ fileId }) => ["GET", "/files/@/summary", fileId]),
    ...[sent.rivals, sent.undelivered, sent.shared].map(({ fileId }) => ["GET", "/files/@/content", fileId]),
    ["GET", "/trade/orders/@", orders.ZEBRA],
    ...["", "/labels"].map((end) => ["GET", `/trade/documents/@${end}`, rivals]),
    ...["/mailboxes/@", "/mailboxes/@/entries", "/entries/csv?mailbox=@"].map((route) => ["GET", route, "ZEBRA"]),
    ["POST", "/mailboxes/@/send?to=SHOP", "ZEBRA"],
  ];
  for (const [method, route, id] of asAbsent) {
    const ask = (value) =>
      read(`/api/v1${route.replace("@", value)}`, { method, body: method === "POST" ? "x" : undefined });
    const [theirs, absent] = [await ask(id), await ask(UNUSED)];
    expect(theirs, route).toEqual({ status: 404, text: absent.text.replace(UNUSED, id) });
  }
  const { id: actOnEntries } = findDoors().find(({ name }) => name === "actOnEntriesAction");
  expect(await current.user.act(actOnEntries, { action: "receive", numbers: [entry] })).toContain(
    `There is no entry ${entry}.`,
  );
  expect(await (await admin(`/entries/${entry}`)).json()).toMatchObject({ state: "waiting", attempts: 0 });
});

test("a partner collects, follows an order, finds and sends, with nothing of the staff's in sight", async ({
  page,
}) => {
  const followed = new Set();
  /** Takes a screenshot, and follows each link, none of which may lead to a refusal. */
  const look = async (name) => {
    await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
    const links = await page.getByRole("link").evaluateAll((all) => all.map((each) => each.getAttribute("href")));
    for (const href of new Set(links.filter((each) => /^\/(?!api)/.test(each) && !followed.has(each)))) {
      const { status, text } = await read(href);
      expect([status < 400, text.includes("Not for your role")], `${href} on ${name}`).toEqual([true, false]);
      followed.add(href);
    }
  };
  await page.goto(current.hub.url);
  await enterPassword(page, EMAIL);
  await expect(heading(page, "Overview")).toBeVisible();
  await expect(rail(page, /./)).toHaveText(["Overview", "Search", "Mailboxes", "Files", "Send", "Trade"]);
  await expect(row(page, "note.txt")).toContainText("Held");
  await expectAccessible(page);
  await look("overview");

  const { number } = current.sent.shared.entries[0];
  await link(row(page, "Waiting for pickup"), String(number)).click();
  await expect(heading(page, "monday.edi")).toBeVisible();
  await expect(link(page, "Download original")).toHaveCount(0);
  await expectAccessible(page);
  await look("file");
  const { bytes } = await downloaded(page, () => link(page, `Download entry ${number}`).click());
  expect(String(bytes)).toContain("PO-LARCH1");
  await confirm(page, "Confirm received");
  await expect(row(page, "Picked up")).toBeVisible();

  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "Find" }).fill("po-larch1");
  await page
    .getByRole("option", { name: /^Order PO-LARCH1/ })
    .first()
    .click();
  await expect(heading(page, "Order PO-LARCH1")).toBeVisible();
  await rail(page, "Trade").click();
  await expect(heading(page, "Trade")).toBeVisible();
  await look("orders");
  await link(page, "PO-LARCH1").click();
  await expect(row(page, "SKU-LARCH1")).toBeVisible();
  await expect(page.getByRole("main").getByRole("button")).toHaveCount(0);
  await look("order");

  await rail(page, "Send").click();
  await field(page, "To").fill("shop");
  await field(page, "Or paste").fill("We deliver on Friday.");
  await button(page, "Send").click();
  await expect(page.getByText(/Delivered to SHOP as entry/)).toBeVisible();
  await look("send");
  for (const [name, path] of Object.entries({ done: "/mailboxes/LARCH?queue=done", search: "/search?q=larch" })) {
    await page.goto(current.hub.url + path);
    await expect(page.getByRole("table")).toBeVisible();
    await look(name);
  }
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: "dark" });
  await rail(page, "Overview").click();
  await expect(page.getByText("Nothing is waiting")).toBeVisible();
  await look("phone");
});

test("an admin adds a partner's user, and moves them to another partner", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/settings/users`);
  await button(page, "Add user").click();
  await field(page, "Name").fill("Buyer");
  await field(page, "Email").fill("buyer@quay.example");
  await field(page, "Role").selectOption("partner");
  await field(page, "Partner").selectOption("SHOP");
  await page.screenshot({ path: test.info().outputPath("add-user.png") });
  await confirm(page, "Add user");
  await expect(page.getByRole("heading", { name: /Pass this link/ })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(row(page, "buyer@quay.example")).toContainText("Partner: Quay Stores");

  await chooseFromMenu(page, `Actions for ${EMAIL}`, "Change partner");
  await field(page, "Partner").selectOption("SHOP");
  await confirm(page, "Make partner");
  await expect(row(page, EMAIL)).toContainText("Partner: Quay Stores");
  expect((await read("/mailboxes/LARCH")).status).toBe(404);

  await link(page, "Sign-on").click();
  await button(page, "Add group").click();
  await field(page, "Role of group 1").selectOption("partner");
  await field(page, "Partner of group 1").selectOption("LARCH");
  await expect(field(page, "Everyone else").getByRole("option")).toHaveText(["Is refused", "Admin", "Desk", "Auditor"]);
  await page.screenshot({ path: test.info().outputPath("sign-on.png"), fullPage: true });
});
