import { expect, expectAccessible, signInAs, test, useHub } from "../support/fixtures";
import { FOR_CHANGING, READABLE, REFERENCE, withFewRows } from "../support/pages";

const current = useHub({ demo: true });

const LOOKS = [
  ["light", 1024],
  ["dark", 390],
];

test("every page fits at 1024 pixels in light and at 390 in dark, and is accessible in one or the other", async ({
  page,
}) => {
  test.setTimeout(600_000);
  await signInAs(page, current.hub, "admin");
  const held = await (await page.request.get(`${current.hub.url}/api/v1/files?status=errors`)).json();
  const paths = [...READABLE, ...REFERENCE, ...FOR_CHANGING, "/account", `/files/${held.items[0].id}`];
  for (const [at, path] of paths.entries()) {
    await page.goto(current.hub.url + withFewRows(path));
    await expect(page.getByRole("button", { name: "Find" })).toBeEnabled();
    for (const [colorScheme, width] of LOOKS) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth), path)
        .toBeLessThanOrEqual(width);
      // Axe is the slow part, and the pages share their parts, so the two looks take turns.
      if (colorScheme === LOOKS[at % 2][0]) await expectAccessible(page);
    }
  }
});
