import { record } from "../lib/formats/cps/testing/files";
import { button, confirm, expect, field, link, post, rail, row, signInAs, test, useHub } from "./support/fixtures";

const current = useHub();

const tab = (page, name) => page.getByRole("navigation", { name: "Views" }).getByRole("link", { name });
const timeline = (page) => page.getByRole("region", { name: "Timeline" });

test.beforeEach(async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  await rail(page, "CPS").click();
});

test("goes from nothing to an order in a sandbox, changes it and cancels it", async ({ page }) => {
  await button(page, "Create a sandbox").click();
  await link(page, "New order").click();
  await button(page, "01632 960001").click();
  await button(page, "Send order").click();
  await expect(timeline(page)).toContainText("Confirmed for");

  await button(page, "Change date").click();
  await field(page, "New switch date").fill(new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10));
  await expect(page.getByRole("dialog")).toContainText("Too little lead time");
  await field(page, "New switch date").fill(new Date(Date.now() + 60 * 86_400_000).toISOString().slice(0, 10));
  await confirm(page, "Change the date");
  await expect(timeline(page)).toContainText("accepted change 1");
  await button(page, "Cancel order").click();
  await confirm(page, "Cancel the order");
  await link(page, "Order again").click();
  await expect(field(page, "Telephone number")).toHaveValue("01632 960001");
});

test("runs a live access operator for a partner's desk", async ({ page }) => {
  const api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Marlstone Networks", mailboxes: [{ code: "GATE" }] });
  await post(api, "/partners", { name: "Wrenfield Telecom", mailboxes: [{ code: "DESK" }] });
  await tab(page, "Setup").click();
  for (const [mailbox, role, id] of [
    ["GATE", "accessOperator", "018"],
    ["DESK", "cpsOperator", "742"],
  ]) {
    await button(page, "Add an operator").click();
    await field(page, "Mailbox").selectOption(mailbox);
    await field(page, "Role").selectOption(role);
    await field(page, "Operator ID").fill(id);
    await page.getByLabel("Postroom runs it").setChecked(mailbox === "GATE");
    await confirm(page, "Save");
    await expect(row(page, id)).toBeVisible();
  }

  await link(page, "Rules").click();
  await field(page, "Setup").and(page.getByRole("textbox")).fill("5");
  await button(page, "Save").click();
  await expect(page.getByText("The rules are saved.")).toBeVisible();
  await link(page, "Code lists").click();
  await button(page, "Add a code").click();
  await field(page, "List").and(page.getByRole("dialog").getByRole("combobox")).selectOption("cancel-other");
  await field(page, "Code").fill("9130");
  await field(page, "Meaning").fill("<b>Mis-sold</b>");
  await confirm(page, "Save");
  await expect(row(page, "<b>Mis-sold</b>")).toBeVisible();
  await button(row(page, "8202"), "Send as").click();
  await field(page, "Code to send").selectOption("9130");
  await confirm(page, "Save");
  await expect(row(page, "8202")).toContainText("<b>Mis-sold</b> (9130)");

  await tab(page, "Access operator").click();
  await link(page, "Line register").click();
  await link(page, "Import lines").click();
  await field(page, "Or paste rows").fill("020 7946 0001\tec1a 1zz\tyes\n020 7946 0002\tEC1A 1ZZ\tno\t742\tAll calls");
  await button(page, "Preview").click();
  await button(page, "Import 2 lines").click();
  await button(row(page, "742: All calls"), "Cease or move").click();
  await field(page, "On").fill(new Date(Date.now() + 7 * 86_400_000).toISOString().slice(0, 10));
  await confirm(page, "Raise it");

  const orders =
    record(93, { 0: "027420000010001018R" }) +
    record(93, {
      0: "02A742WRN",
      13: "W1",
      21: "00000007702079460001",
      50: "8742D",
      55: "0".repeat(16),
      71: "EC1A1ZZ",
    });
  await post(api, "/mailboxes/DESK/send?to=GATE&filename=U000001R.742", orders);
  await link(page, "Orders received").click();
  await button(row(page, "W1"), "Letter received").click();
  await expect(row(page, "W1")).toContainText("Confirmed");
  await button(row(page, "W1"), "Cancel Other").click();
  await field(page, "Reason").selectOption("9130");
  await confirm(page, "End the order");
  await expect(row(page, "W1")).toContainText("Cancel Other, not answered yet");

  const { items } = await (await api("/mailboxes/DESK/entries")).json();
  expect(items.map(({ reference }) => reference)).toEqual([
    "U000001N.018",
    "U000001H.742",
    "U000001S.742",
    "U000002S.742",
    "U000003S.742",
  ]);
});
