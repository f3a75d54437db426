import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { JourneyHub } from "./journey-hub";

export { expect };

export const PASSWORD = "a password for tests";

/** Gives the tests of one file a hub of their own, on the production build. They run in order. Only `e2e/demo/` may ask for the demo. */
export function useHub({ demo = false, firstStart = false, settings = {} } = {}) {
  const current = {};
  base.describe.configure({ mode: "serial" });
  base.beforeAll(async () => {
    base.setTimeout(300_000);
    current.hub = new JourneyHub(settings);
    await (firstStart ? current.hub.start() : current.hub.startFrom(demo ? "demo" : "empty"));
  });
  base.afterAll(() => current.hub.remove());
  return current;
}

function throwOnViolation() {
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, sourceFile, lineNumber }) => {
    throw new Error(`The policy's ${effectiveDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`);
  });
}

/** Any error that a page throws fails its test, and so does anything that its content security policy blocks. */
export const test = base.extend({
  page: async ({ page, context }, use) => {
    await context.addInitScript(throwOnViolation);
    const errors = [];
    page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true });
export const row = (page, text) => page.getByRole("row").filter({ hasText: text });
export const rail = (page, name) => page.getByRole("navigation", { name: "Console" }).getByRole("link", { name });

export async function enterPassword(page, email, password = PASSWORD) {
  await field(page, "Email").fill(email);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

/** Signs in as ROLE@example.com, whom it adds the first time. */
export async function signInAs(page, hub, role) {
  await hub.addUser(role, PASSWORD);
  await page.goto(hub.url);
  await enterPassword(page, `${role}@example.com`);
  await expect(heading(page, "Overview")).toBeVisible();
}

export async function chooseFromMenu(scope, menu, item) {
  await button(scope, menu).click();
  await (scope.page?.() ?? scope).getByRole("menuitem", { name: item }).click();
}

export async function confirm(page, name) {
  await button(page.getByRole("dialog"), name).click();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
}

/** Drops files on an element as a file manager would. */
export async function dropFiles(target, files) {
  const dataTransfer = await target.page().evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await expect(target.locator("input[type=file]")).toBeEnabled();
  await target.dispatchEvent("drop", { dataTransfer });
}

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  const pieces = await (await download.createReadStream()).toArray();
  return { name: download.suggestedFilename(), bytes: Buffer.concat(pieces) };
}

export const post = (api, route, body) =>
  api(route, { method: "POST", body: body?.constructor === Object ? JSON.stringify(body) : body });
