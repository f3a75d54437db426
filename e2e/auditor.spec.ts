import fs from "node:fs";
import {
  button,
  confirm,
  downloaded,
  expect,
  expectAccessible,
  heading,
  link,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();

const READABLE = [
  "/",
  "/mailboxes",
  "/mailboxes/PRAIRIE",
  "/entries",
  "/entries?queue=done",
  "/files",
  "/files/1",
  "/held",
  "/cps",
  "/cps/orders/1",
  "/cps/lines/01632960210",
  ...["inbox", "notifications", "files", "billing", "billing/1"].map((path) => `/cps/${path}`),
  ...["", "/lines", "/changes"].map((path) => `/cps/access${path}`),
  ...["", "/rules", "/codes", "/resellers"].map((path) => `/cps/setup${path}`),
  "/partners",
  "/partners/1",
  "/partners/profiles",
  "/inspect",
  "/audit",
  "/settings",
  "/settings/users",
  "/settings/tokens",
  "/settings/translation",
];
const FOR_CHANGING = ["/send", "/partners/new", "/partners/1/edit", "/cps/orders/new", "/cps/import/orders"];
const CHANGING_WORDS =
  /^(Add|Edit|Onboard|Send|Delete|Discard|Release|Retry|Route|Stop|Save|Suspend|Resume|Revoke|New password|Actions for|Other remedies|New order|Import|Accept\b|Reject$|Resend|Mimic|Advance|Cancel |Cease |Renumber$|Remove)/;

/** The only server actions that are not barred to an auditor. */
const OWN_ACCOUNT = ["changeOwnPasswordAction", "choosePasswordAction", "createFirstAdminAction"];

test("the first-run button loads the demo", async ({ page }) => {
  test.setTimeout(400_000);
  await signInAs(page, current.hub, "admin");
  await button(page, "Try it with demo data").click();
  await confirm(page, "Load the demo");
  await expect(page.getByRole("progressbar", { name: "Demo" })).toBeVisible();
  await expect(page.getByText("Held: unknown sender")).toBeVisible({ timeout: 360_000 });
});

test("an auditor reads everything, is offered no change, and has downloads put on record", async ({ page }) => {
  await signInAs(page, current.hub, "auditor");
  for (const path of READABLE) {
    await page.goto(current.hub.url + path);
    await expect(page.getByRole("heading", { level: 1 })).not.toHaveText(/Not for your role|Nothing here|could not/);
    await expect(
      page.getByRole("button", { name: CHANGING_WORDS }).or(page.getByRole("link", { name: CHANGING_WORDS })),
    ).toHaveCount(0);
  }
  for (const path of FOR_CHANGING) {
    await page.goto(current.hub.url + path);
    await expect(heading(page, "Not for your role")).toBeVisible();
  }

  await page.goto(`${current.hub.url}/files/1`);
  expect((await downloaded(page, () => link(page, "Download original").click())).bytes.length).toBeGreaterThan(100);
  await rail(page, "Audit log").click();
  await expect(row(page, "Downloaded the original")).toContainText("auditor@example.com");
});

test("the server refuses every action and every changing route to an auditor and to a visitor", async ({
  page,
  request,
}) => {
  const { url } = current.hub;
  await signInAs(page, current.hub, "auditor");
  const actions = Object.entries(
    JSON.parse(fs.readFileSync(".next/server/server-reference-manifest.json", "utf8")).node,
  );
  expect(actions.length).toBeGreaterThan(20);
  for (const [id, { exportedName }] of actions.filter(([, action]) => !OWN_ACCOUNT.includes(action.exportedName))) {
    const call = { headers: { "next-action": id, origin: url, "content-type": "text/plain" }, data: "[{}]" };
    expect(await (await page.request.post(`${url}/account`, call)).text(), exportedName).toContain(
      '"code":"forbidden"',
    );
    expect(await (await request.post(`${url}/account`, call)).text(), exportedName).toContain(
      '"code":"unauthenticated"',
    );
  }

  const routes = fs
    .readdirSync("app/api", { recursive: true })
    .filter((file) => /^(v1|console)\/.*route\.ts$/.test(file));
  expect(routes.length).toBeGreaterThan(20);
  for (const file of routes) {
    const address = `${url}/api/${file.replace("/route.ts", "").replace(/\[\w+\]/g, "1")}`;
    for (const [method] of fs.readFileSync(`app/api/${file}`, "utf8").matchAll(/\b(GET|POST|PUT|PATCH|DELETE)\b/g)) {
      const call = { method, headers: { origin: url } };
      expect((await request.fetch(address, call)).status(), `${method} ${file}`).toBe(401);
      if (method !== "GET") expect((await page.request.fetch(address, call)).status(), `${method} ${file}`).toBe(403);
    }
  }
});

for (const [colorScheme, width] of [
  ["light", 1024],
  ["dark", 390],
]) {
  test(`every page is accessible and fits at ${width} pixels in ${colorScheme}`, async ({ page }) => {
    test.setTimeout(400_000);
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await signInAs(page, current.hub, "admin");
    const held = await (await page.request.get(`${current.hub.url}/api/v1/files?status=errors`)).json();
    for (const path of [...READABLE, ...FOR_CHANGING, "/account", `/files/${held.items[0].id}`]) {
      // A few rows show as much as a hundred, and are far quicker to check.
      await page.goto(`${current.hub.url}${path}${path.includes("?") ? "&" : "?"}limit=12`);
      await expect(page.getByRole("button", { name: "Find" })).toBeEnabled();
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width);
    }
  });
}
