import { RunningHub } from "../scripts/running-hub";
import {
  button,
  chooseFromMenu,
  confirm,
  downloaded,
  dropFiles,
  expect,
  expectAccessible,
  field,
  link,
  post,
  signInAs,
  test,
  useHub,
} from "./support/fixtures";

const current = useHub();
const other = new RunningHub();
test.afterAll(() => other.remove());

const certificateOf = async ({ url }) => (await fetch(`${url}/as2/certificate`)).text();
const region = (page, name) => page.getByRole("region", { name, exact: true });

test("an admin sets up AS2 with another installation, sends a file, reads its evidence, and changes certificate", async ({
  page,
}) => {
  const { hub } = current;
  await other.start();
  const [api, otherApi] = await Promise.all([hub.client("admin"), other.client("admin")]);
  const push = { url: `${other.url}/as2` };
  await post(api, "/partners", { name: "Shop", mailboxes: [{ code: "SHOP" }] });
  const mill = await (await post(api, "/partners", { name: "Mill", mailboxes: [{ code: "MILL", push }] })).json();

  await signInAs(page, hub, "admin");
  await page.goto(`${hub.url}/settings/as2`);
  await field(page, "The hub’s AS2 ID").fill("Harbour Hub");
  await button(page, "Save").click();
  await expect(page.getByText("The settings are saved.")).toBeVisible();
  const ours = await downloaded(page, () => link(page, "Download").click());
  const as2 = { id: "Harbour Hub", certificate: String(ours.bytes), receiptUrl: `${hub.url}/as2` };
  const mailboxes = [
    { code: "HARBOUR", as2 },
    { code: "MILL", as2: { id: "mill" } },
  ];
  expect((await post(otherApi, "/partners", { name: "Both", mailboxes })).status).toBe(201);

  await page.goto(`${hub.url}/partners/${mill.id}`);
  await button(page, "Set up AS2").click();
  await field(page, "AS2 ID").fill("mill");
  await field(page, "Receipt").selectOption("async");
  await field(page, "Compression").selectOption("before");
  await expectAccessible(page);
  await confirm(page, "Save");
  const card = region(page, "AS2 for MILL");
  await button(card, "Import certificate").click();
  const zone = page.locator("label", { has: page.locator("input[type=file]") });
  await dropFiles(zone, { "notes.txt": "Not a certificate" });
  await expect(zone).toContainText("notes.txt");
  await confirm(page, "Import");
  await expect(page.getByRole("alert").filter({ hasText: "This is not a certificate" })).toBeVisible();
  await dropFiles(zone, { "mill.pem": await certificateOf(other) });
  await expect(zone).toContainText("mill.pem");
  await confirm(page, "Import");
  await expect(card).toContainText("Signed (SHA-256), encrypted (AES-256, RSA PKCS#1 v1.5), compressed");

  const { fileId } = await (await post(api, "/mailboxes/SHOP/send?to=MILL&filename=a.txt", "one\ntwo\r\n")).json();
  await page.goto(`${hub.url}/files/${fileId}`);
  const evidence = region(page, "AS2 evidence");
  await expect(evidence).toContainText("Receipt checked");
  const receipt = await downloaded(page, () => link(evidence, "Receipt").click());
  expect(String(receipt.bytes)).toMatch(/multipart\/signed.*Received-Content-MIC/s);
  const [arrived] = (await (await otherApi("/mailboxes/MILL/entries")).json()).items;
  expect(await (await otherApi(`/entries/${arrived.number}/content`)).text()).toBe("one\ntwo\r\n");
  await expect.poll(async () => (await (await api("/mailboxes/MILL/entries")).json()).items).toEqual([]);

  await page.goto(`${hub.url}/settings/as2`);
  const certificates = region(page, "The hub’s certificates").getByRole("listitem");
  await button(page, "Generate").click();
  await field(page, "Name").fill("Harbour next");
  await field(page, "Valid for, in years").fill("1");
  await confirm(page, "Generate");
  await expect(certificates).toContainText([/In use.*Signs forMILL/, "Also accepted"]);
  await button(page, "Change over").click();
  await confirm(page, "Save");
  await expect(certificates).toContainText(["Also accepted", /In use.*Signs forMILL/]);
  await chooseFromMenu(page, "More for POSTROOM", "Retire");
  await confirm(page, "Retire");
  await expect(certificates).toHaveCount(1);
  await chooseFromMenu(page, "More for Harbour next", "Export with private key");
  await field(page, "Password for the file").fill("a long password");
  const { bytes } = await downloaded(page, () => confirm(page, "Export"));
  const imported = await post(otherApi, "/as2/certificates", {
    content: bytes.toString("base64"),
    password: "a long password",
  });
  expect([imported.status, await certificateOf(other)]).toEqual([201, await certificateOf(hub)]);

  await api("/as2/station", { method: "PUT", body: JSON.stringify({ warnDays: 400 }) });
  await page.reload();
  await expect(page.getByText(/The hub’s AS2 certificate expires in 36\d days/)).toBeVisible();
});
