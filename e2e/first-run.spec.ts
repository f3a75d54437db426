import { button, confirm, expect, signInAs, test, useHub } from "./support/fixtures";

const current = useHub();

test("the first-run button loads the demo", async ({ page }) => {
  test.setTimeout(400_000);
  await signInAs(page, current.hub, "admin");
  await button(page, "Try it with demo data").click();
  await confirm(page, "Load the demo");
  await expect(page.getByRole("progressbar", { name: "Demo" })).toBeVisible();
  // An open page reads itself again at every step, which doubles the wait.
  await page.goto("about:blank");
  const state = async () => (await (await page.request.get(`${current.hub.url}/api/v1/settings/demo`)).json()).state;
  await expect.poll(state, { timeout: 360_000, intervals: [1000] }).toBe("loaded");
  await page.goto(current.hub.url);
  await expect(page.getByText("Held: unknown sender").first()).toBeVisible();
  await page.close();
  await current.hub.keep("demo");
});
