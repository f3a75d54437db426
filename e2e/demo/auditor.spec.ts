import fs from "node:fs";
import { downloaded, expect, heading, link, rail, row, signInAs, test, useHub } from "../support/fixtures";
import { FOR_CHANGING, READABLE } from "../support/pages";

const current = useHub({ demo: true });

const CHANGING_WORDS =
  /^(Add|Edit|Onboard|Send|Delete|Discard|Release|Retry|Route|Stop|Save|Suspend|Resume|Revoke|New password|Actions for|Other remedies|New order|Import|Accept\b|Reject$|Resend|Mimic|Advance|Cancel |Cease |Renumber$|Remove)/;

/** The only server actions that are not barred to an auditor. */
const OWN_ACCOUNT = [
  "changeOwnPasswordAction",
  "choosePasswordAction",
  "createFirstAdminAction",
  "beginTwoStepAction",
  "confirmTwoStepAction",
  "renewRecoveryCodesAction",
  "stopTwoStepAction",
  "saveSearchAction",
  "forgetSearchAction",
];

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
      if (method !== "GET" && !file.startsWith("v1/searches"))
        expect((await page.request.fetch(address, call)).status(), `${method} ${file}`).toBe(403);
    }
  }
});
