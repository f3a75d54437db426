import { keepDemo } from "./support/demo";
import { button, confirm, expect, signInAs, test, useHub } from "./support/fixtures";

const current = useHub();

test("the first-run button loads the demo", async ({ page }) => {
  test.setTimeout(400_000);
  await signInAs(page, current.hub, "admin");
  await button(page, "Try it with demo data").click();
  await confirm(page, "Load the demo");
  await expect(page.getByRole("progressbar", { name: "Demo" })).toBeVisible();
  await expect(page.getByText("Held: unknown sender").first()).toBeVisible({ timeout: 360_000 });
  await page.close();
  await keepDemo(current.hub);
});
