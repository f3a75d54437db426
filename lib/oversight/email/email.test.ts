import { expect, it } from "vitest";
import { listCpsFiles } from "@/lib/cps/files/list-files";
import { cpsRig } from "@/lib/cps/testing/rig";
import { generateCertificate } from "@/lib/listeners/identity/certificate";
import { testHub } from "@/lib/platform/testing/test-hub";
import { unseal } from "@/lib/platform/vault";
import { resendFailed } from "../deliveries/delivery-log";
import { forThisTest, watched } from "../testing/rig";
import { smtpServer } from "../testing/servers";
import { getMailServer, removeMailServer, saveMailServer } from "./mail-server";
import { sendTestEmail } from "./test-email";

it("logs in over STARTTLS and TLS, says why a test failed, and keeps the password sealed", async () => {
  const { hub, admin, desk, auditor, db, log } = watched(await testHub());
  const test = () => sendTestEmail(admin, { to: "me@example.com" });
  await expect(test()).rejects.toThrow("No mail server is set.");

  const { chain: cert, sealedKey } = await generateCertificate(hub);
  const options = { cert, key: unseal(hub, sealedKey), login: "hub:a long secret" };
  const login = { user: "hub", password: "a long secret", authority: cert };
  for (const security of ["starttls", "tls"]) {
    const server = await forThisTest(smtpServer({ ...options, secure: security === "tls" }));
    const save = (more) => saveMailServer(admin, { ...server.settings, ...login, security, ...more });
    await expect(save({ password: "" })).rejects.toThrow("kept only for the same server");
    await save({ password: "wrong" });
    await expect(test()).rejects.toThrow(/refused the user or password: 535/);
    await save({ authority: "" });
    await expect(test()).rejects.toThrow(/certificate is not trusted/);
    await save({ password: "" });
    expect((await test()).summary).toMatch(/answered: 250/);
    expect(server.mails).toMatchObject([
      { to: "me@example.com", secure: true, headers: { from: "Postroom <hub@example.com>" } },
    ]);
  }
  const seen = [
    await getMailServer(auditor),
    await db.setting.findMany(),
    await db.event.findMany({ omit: { id: true } }),
  ];
  expect(JSON.stringify(seen)).not.toContain("a long secret");

  const plain = await forThisTest(smtpServer({ disabledCommands: ["STARTTLS"] }));
  for (const security of ["starttls", "tls"]) {
    await saveMailServer(admin, { ...plain.settings, security });
    await expect(test()).rejects.toThrow(/does not offer that kind of encryption/);
  }
  expect([plain.mails, await log({ state: "waiting" })]).toEqual([[], []]);
  await expect(removeMailServer(desk)).rejects.toMatchObject({ code: "forbidden" });
  await removeMailServer(admin);
  expect(await getMailServer(admin)).toEqual({ server: null });
});

it("writes to the other operator's CPS contact about a missing handshake, once a server will take it", async () => {
  const rig = watched(await cpsRig({ remote: ["GATE"] }));
  const { deliver, check, log, db, desk, clock } = rig;
  const { id: partnerId } = await db.partner.findFirst();
  const contacts = { Accounts: "pay@example.com", "CPS desk": "cps@example.com", "CPS nights": "gone@example.com" };
  await db.contact.createMany({
    data: Object.entries(contacts).map(([name, email]) => ({ partnerId, name, email, phone: "" })),
  });
  await rig.order(1);
  for (const hour of [10, 11, 12, 13]) await rig.at(`2026-03-02T${hour}:00:00Z`);
  await deliver();
  expect((await check()).map(({ title, detail }) => [title, detail])).toEqual([
    ["No handshake from GATE for 1 CPS file", expect.stringContaining("U000001R.742")],
    ["2 emails not delivered", "No mail server is set."],
  ]);

  const server = await rig.mailServer();
  server.refuse = { "cps@example.com": 451, "gone@example.com": 550 };
  await resendFailed(desk, {});
  await deliver();
  expect((await log()).map(({ state }) => state)).toEqual(["waiting", "failed"]);
  server.refuse = {};
  clock.advance(5000);
  await deliver();
  expect(server.mails).toMatchObject([{ to: "cps@example.com", subject: "No handshake for CPS file U000001R.742" }]);
  expect(server.mails[0].text).toMatch(/operator 742.*\n\n.*send the file again, or mimic the handshake/);
  const [{ fileId }] = (await listCpsFiles(desk, { state: "unanswered" })).items;
  expect(await db.event.count({ where: { fileId, action: "cps.handshake-queried" } })).toBe(1);

  await rig.at("2026-03-03T09:01:00Z");
  expect((await check({ rule: "cps" })).at(-1)).toMatchObject({ title: "1 CPS order overdue at GATE" });
});
