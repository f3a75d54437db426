import zxing from "@zxing/library";
import { URI } from "otpauth";
import { startProvider } from "../lib/platform/access/testing/provider";
import {
  button,
  confirm,
  downloaded,
  enterPassword,
  expect,
  expectAccessible,
  field,
  heading,
  link,
  PASSWORD,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub({ settings: { POSTROOM_LOG_LEVEL: "info" } });

const linesOf = ({ output }) => output.split("\n").slice(0, -1);
const logOf = (hub) => linesOf(hub).flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []));

/** Reads the picture as a phone's camera would. */
async function scan(picture) {
  const size = 400;
  const greys = await picture.evaluate(async (image, size) => {
    await image.decode();
    const canvas = new OffscreenCanvas(size, size).getContext("2d");
    canvas.drawImage(image, 0, 0, size, size);
    return canvas
      .getImageData(0, 0, size, size)
      .data.filter((_, at) => at % 4 === 0)
      .join();
  }, size);
  const source = new zxing.RGBLuminanceSource(Uint8ClampedArray.from(greys.split(",")), size, size);
  return new zxing.QRCodeReader().decode(new zxing.BinaryBitmap(new zxing.HybridBinarizer(source))).getText();
}

test("an admin sets up single sign-on, and staff come in by their groups", async ({ page, context }) => {
  const { hub } = current;
  const person = (name, group) => ({ email: `${name}@example.com`, email_verified: true, name, groups: [group] });
  const people = { clerk: person("clerk", "orders"), cook: person("cook", "canteen") };
  const provider = await startProvider(`${hub.url}/api/auth/sso/callback`, people);
  try {
    await signInAs(page, hub, "admin");
    await page.goto(`${hub.url}/settings/sign-on`);
    await button(page, "Add group").click();
    const details = {
      "Provider's name": "Staff login",
      "Issuer URL": provider.issuer,
      "Client ID": provider.clientId,
      "Client secret": "mistyped",
      Scopes: "openid email profile groups",
      "Group 1": "orders",
    };
    for (const [label, value] of Object.entries(details)) await field(page, label).fill(value);
    await button(page, "Test the connection").click();
    await expect(page.getByText("It refuses the client ID or secret")).toBeVisible();
    await field(page, "Client secret").fill(provider.clientSecret);
    await button(page, "Save").click();
    await expect(field(page, "Client secret")).toBeEmpty();
    await button(page, "Test the connection").click();
    await expect(page.getByText("It accepts the client ID and secret")).toBeVisible();
    await expectAccessible(page);

    for (const [account, outcome] of [
      ["cook", page.getByText("None of your groups at Staff login has a role")],
      ["clerk", page.getByText("You use single sign-on")],
    ]) {
      await context.clearCookies();
      await page.goto(`${hub.url}/account`);
      await link(page, "Sign in with Staff login").click();
      await field(page, "Account").fill(account);
      await button(page, "Continue").click();
      await expect(outcome).toBeVisible();
    }
    await expect(button(page, "clerk@example.com Desk")).toBeVisible();
  } finally {
    provider.stop();
  }
});

test("a sole admin must set up two-step sign-in, and can get back in without the phone", async ({ page, context }) => {
  const { hub } = current;
  async function signInAgain() {
    await context.clearCookies();
    await page.goto(`${hub.url}/settings/users`);
    await enterPassword(page, "admin@example.com");
  }
  await signInAgain();
  await link(page, "Sign-on").click();
  await button(page, "Require it").click();
  await confirm(page, "Require it");
  await button(page, "Set up an app").click();
  expect((await page.request.get(`${hub.url}/api/v1/files`)).status()).toBe(401);
  const app = URI.parse(await scan(page.getByAltText("The key as a QR code")));
  await field(page, "Current password").fill(PASSWORD);
  await field(page, "Code").fill(app.generate());
  await expectAccessible(page);
  await button(page, "Turn on").click();
  const codes = String((await downloaded(page, () => link(page, "Download").click())).bytes).split("\n");
  await button(page, "I have kept them").click();
  await expect(heading(page, "Settings")).toBeVisible();

  const { stdout } = await hub.run(["user", "reset", "admin@example.com"]);
  await page.goto(hub.url + /\/welcome\/\S+/.exec(stdout)[0]);
  await field(page, "Password").fill(PASSWORD);
  await button(page, "Save and go to sign-in").click();
  await expect(heading(page, "Sign in")).toBeVisible();
  await signInAgain();
  await field(page, "Code").fill(codes[0]);
  await button(page, "Sign in").click();
  await expect(row(page, "admin@example.com")).toContainText("Password and code");

  expect(await hub.run(["user", "reset-two-step", "admin@example.com"])).toMatchObject({ status: 0 });
  await signInAgain();
  await expect(heading(page, "Set up two-step sign-in")).toBeVisible();
});

test("the browser blocks a script that has no nonce, and each request is logged and counted", async ({ page }) => {
  const { hub } = current;
  // A page of its own, because the fixture fails a test whose page breaks the policy.
  const tampered = await page.context().newPage();
  const headers = (await tampered.goto(`${hub.url}/sign-in`)).headers();
  expect(headers["content-security-policy"]).toMatch(/script-src 'self' 'nonce-[\w+/=]{24}';/);
  const blocked = tampered.waitForEvent("pageerror");
  await tampered.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
  });
  expect((await blocked).message).toContain("blocked inline");
  expect(await tampered.evaluate(() => window.ran)).toBeUndefined();

  const api = await hub.client("auditor");
  const answer = await api("/files/71?q=private");
  expect(answer.headers.get("content-security-policy")).toMatch(/^default-src 'none';.* sandbox/);
  await expect
    .poll(async () => (await api("/../metrics")).text())
    .toContain('route="/api/v1/files/[id]",status="404"} 1');
  const requestId = answer.headers.get("x-request-id");
  const lines = [
    { requestId, path: "/api/v1/files/71", status: 404, actor: "auditor (token)" },
    { method: "POST", path: "/settings/sign-on", actor: "admin@example.com" },
  ];
  await expect.poll(() => logOf(hub)).toEqual(expect.arrayContaining(lines.map(expect.objectContaining)));
  expect(JSON.stringify(logOf(hub))).not.toMatch(/private|code=|welcome\/\w/);
  expect(linesOf(hub).filter((line) => line.includes("next.config"))).toEqual([]);
});
