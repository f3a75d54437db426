import { button, downloaded, expect, expectAccessible, post, signInAs, test, useHub } from "./support/fixtures";

const current = useHub();
const CONTENT = Buffer.from([0x50, 0x4b, 0, 0xff, 0x0d, 0x0a, 0x1a]);

const screen = (page) => page.locator(".xterm-rows");

async function type(page, line, answer) {
  await page.keyboard.type(`${line}\n`);
  if (answer) await expect(screen(page)).toContainText(answer);
}

async function openTerminal(page, role, mailbox) {
  await signInAs(page, current.hub, role);
  await page.goto(`${current.hub.url}/terminal?mailbox=${mailbox}`);
  await expect(screen(page)).toContainText(`${mailbox} logged on successfully`);
}

test("an admin sends by the file picker, receives as a download, and sets a password unseen", async ({ page }) => {
  const api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Fenwick Mill", mailboxes: [{ code: "SHOP" }, { code: "MILL" }] });
  await openTerminal(page, "admin", "SHOP");

  const send = "send plan.zip /name=plan /dest=mill";
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), type(page, send, "CONTINUE")]);
  await expectAccessible(page);
  await picker.setFiles({ name: "plan.zip", mimeType: "application/zip", buffer: CONTENT });
  await expect(screen(page)).toContainText("RECEIVED");
  await page.keyboard.press("ArrowUp");
  await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Enter")]);
  await button(page, "Cancel").click();
  await expect(screen(page)).toContainText("ABORTED");

  await type(page, "LOGIN\nMILL\nRECEIVE X", "NAME=PLAN, SOURCE=SHOP, SIZE=7 bytes");
  expect(await downloaded(page, () => type(page, "CONTINUE"))).toEqual({ name: "plan.zip", bytes: CONTENT });
  await type(page, "RECEIVED\nSHOW ACTIVITY/DONE", "Xmt Done");
  await type(page, "RELOAD/ENTRY=1", "Entry 1 reloaded");
  await type(page, "SET PASSWORD\nwater wheel\nwater wheel", "Password Changed successfully for MILL");
  await expect(screen(page)).not.toContainText("water");
});

test("an auditor looks and downloads, but changes nothing", async ({ page }) => {
  await openTerminal(page, "auditor", "MILL");
  await type(page, "DELETE/ALL", "The auditor role may not send files or work the queues.");
  expect((await downloaded(page, () => type(page, "RECEIVE X/ZMODEM/ALL"))).name).toBe("MILL.zip");
  await type(page, "RECEIVED\nSHOW ACTIVITY", "1 entry found");
});
