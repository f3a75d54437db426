import { PassThrough } from "node:stream";
import { Client } from "basic-ftp";
import ssh2 from "ssh2";
import {
  button,
  confirm,
  expect,
  expectAccessible,
  field,
  link,
  post,
  rail,
  row,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
const PASSWORD = "the mailbox's password";

async function dial(password = PASSWORD) {
  const ftp = new Client();
  const login = { user: "SHOP", password, secure: true, secureOptions: { rejectUnauthorized: false } };
  await ftp.access({ host: "127.0.0.1", port: current.hub.portOf("FTP"), ...login }).catch((error) => {
    ftp.close();
    throw error;
  });
  return ftp;
}

test("an admin lets a partner in, watches an upload, cuts it, and reads what happened", async ({ page }) => {
  const api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Shop", mailboxes: [{ code: "SHOP", password: PASSWORD }, { code: "MILL" }] });
  await signInAs(page, current.hub, "admin");

  await page.goto(`${current.hub.url}/partners/1`);
  await link(page, "Access").first().click();
  await field(page, "FTP and SFTP show").selectOption("folders");
  await field(page, "Allow only these ranges").fill("127.0.0.0/33");
  await button(page, "Save").click();
  await expect(page.getByText('"127.0.0.0/33" is not an address')).toBeVisible();
  await field(page, "Allow only these ranges").fill("127.0.0.0/8");
  await button(page, "Save").click();
  await expect(page.getByText("It applies from the next login")).toBeVisible();
  await field(page, "Public key").fill(ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256, comment: "till" }).public);
  await button(page, "Add key").click();
  await expect(page.getByText("ecdsa-sha2-nistp256 · till")).toBeVisible();
  await link(page, "Shop").click();
  await link(page, "Connection sheet").click();
  await expect(page.getByText(`ftp://127.0.0.1:${current.hub.portOf("FTP")}/outbox/RECEIVER/`)).toBeVisible();

  await rail(page, "Connections").click();
  const ftp = await dial();
  await ftp.uploadFrom(new PassThrough().end("A note"), "outbox/MILL/note.txt");
  const slow = new PassThrough();
  const cut = ftp.uploadFrom(slow, "outbox/MILL/large.bin").catch((error) => error);
  slow.write(Buffer.alloc(3 * 1024 * 1024));
  await expect(row(page, "SHOP")).toContainText("Sending large.bin: 3 MiB");
  await expectAccessible(page);
  await button(page, "Disconnect").click();
  await confirm(page, "Disconnect");
  expect(await cut).toBeInstanceOf(Error);
  ftp.close();

  await link(page, "Past connections").click();
  await row(page, "Disconnected by admin@example.com").getByRole("link").first().click();
  const transcript = page.getByRole("region", { name: "Transcript" });
  await expect(transcript).toContainText("STOR outbox/MILL/large.bin");
  await expect(transcript).not.toContainText(PASSWORD);
  await expectAccessible(page);
  await transcript.getByRole("link", { name: "Open file 1" }).click();
  await expect(page.getByRole("table", { name: "Connections" })).toContainText("SHOP");
  expect((await (await api("/mailboxes/MILL/entries")).json()).items).toHaveLength(1);

  await rail(page, "Connections").click();
  for (let tries = 0; tries < 9; tries++) await expect(dial("a guess")).rejects.toThrow("is wrong");
  await expect(dial()).rejects.toThrow("locked");
  await button(page, "Unlock").click();
  await expect(page.getByText("SHOP is locked")).toBeHidden();
  await button(row(page, "explicit TLS"), "Drain").click();
  await expect(row(page, "explicit TLS")).toContainText("Drained");
  await expect(dial()).rejects.toThrow("no new connections");
  await button(row(page, "explicit TLS"), "Resume").click();
  await expect(row(page, "explicit TLS")).toContainText("Open");
  (await dial()).close();
});
