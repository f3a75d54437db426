import { downloaded, expect, heading, link, rail, row, signInAs, test, useHub } from "../support/fixtures";
import { FOR_CHANGING, READABLE, withFewRows } from "../support/pages";

const current = useHub({ demo: true });

const CHANGING_WORDS =
  /^(Add|Edit|Onboard|Send|Delete|Discard|Release|Retry|Route|Stop|Save|Suspend|Resume|Revoke|New password|Actions for|Other remedies|New order|Import|Accept\b|Reject$|Resend|Mimic|Advance|Cancel |Cease |Renumber$|Remove)/;

test("an auditor reads everything, is offered no change, and has downloads put on record", async ({
  page,
  browser,
}) => {
  await signInAs(page, current.hub, "auditor");
  // The server draws every control, so this walk need not wait for each page's scripts.
  const drawn = await browser.newPage({ storageState: await page.context().storageState(), javaScriptEnabled: false });
  for (const path of READABLE) {
    await drawn.goto(current.hub.url + withFewRows(path));
    await expect(drawn.getByRole("heading", { level: 1 })).not.toHaveText(/Not for your role|Nothing here|could not/);
    await expect(
      drawn.getByRole("button", { name: CHANGING_WORDS }).or(drawn.getByRole("link", { name: CHANGING_WORDS })),
    ).toHaveCount(0);
  }
  for (const path of FOR_CHANGING) {
    await drawn.goto(current.hub.url + path);
    await expect(heading(drawn, "Not for your role")).toBeVisible();
  }
  await drawn.close();

  await page.goto(`${current.hub.url}/files/1`);
  expect((await downloaded(page, () => link(page, "Download original").click())).bytes.length).toBeGreaterThan(100);
  await rail(page, "Audit log").click();
  await expect(row(page, "Downloaded the original")).toContainText("auditor@example.com");
});
