import { expect, test } from "vitest";
import { readKeyFile } from "@/lib/formats/as2/keys/read-key-file";
import { newPair } from "@/lib/formats/as2/testing/parties";
import { testHub } from "@/lib/platform/testing/test-hub";
import { DAY } from "@/lib/platform/time";
import { addPartner, editPartner } from "../save-partner";
import * as change from "./change-certificates";
import { findExpiringCertificates } from "./expiring";
import { as2Options } from "./options";
import { ownCertificates } from "./own-keys";
import { changeAs2Settings, getAs2Settings, removeAs2 } from "./partner-settings";
import { getAs2Setup } from "./read-setup";
import { changeStation } from "./station";

const [first, second] = await Promise.all([newPair("Shop 1", 1), newPair("Shop 2", 5)]);
const pemOf = ({ certificate }) => certificate.toString();
const keyOf = ({ key }, more = {}) => key.export({ type: "pkcs8", format: "pem", ...more });
const shop = (as2, code = "SHOP") => ({ name: "Shop", mailboxes: [{ code, as2 }] });

test("reads a certificate as people save it, and says what is wrong with what is not one", () => {
  const pem = pemOf(first);
  const forms = [
    first.certificate.raw,
    Buffer.from(`\ufeff${pem.replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(`Here it is:\n\n${pem.replace(/^/gm, "> ")}\nRegards`),
    Buffer.from(pem.replaceAll("\n", " ")),
    Buffer.from(JSON.stringify(pem)),
    Buffer.from(first.certificate.raw.toString("base64")),
    Buffer.from(pem + pem),
  ];
  for (const form of forms) expect(readKeyFile(form).certificate.raw).toEqual(first.certificate.raw);
  const locked = Buffer.from(pem + keyOf(first, { type: "pkcs1", cipher: "aes-128-cbc", passphrase: "secret" }));
  expect(readKeyFile(locked, "secret").key.equals(first.key)).toBe(true);
  expect(() => readKeyFile(locked)).toThrow("give its password");
  expect(() => readKeyFile(Buffer.from(pem + keyOf(second)))).toThrow("does not belong");
  expect(() => readKeyFile(Buffer.from(pem + pemOf(second)))).toThrow("not one chain");
  expect(() => readKeyFile(Buffer.from(keyOf(first)))).toThrow("no certificate");
  for (const junk of ["", "hello", pem.slice(0, 400)])
    expect(() => readKeyFile(Buffer.from(junk))).toThrow("not a certificate");
});

test("a mailbox's AS2 settings are checked, outlive an edit, and warn before its certificate ends", async () => {
  const { admin, desk, hub, clock } = await testHub();
  const added = await addPartner(admin, shop({ id: '"Shop One"', certificate: pemOf(first), compress: "before" }));
  await editPartner(admin, { ...added, partner: shop(undefined) });
  expect(await getAs2Settings(desk, { mailbox: "SHOP" })).toMatchObject({
    id: "Shop One",
    compress: "before",
    sign: true,
  });
  await expect(addPartner(admin, shop({ id: "Shop One" }, "OTHER"))).rejects.toThrow("belongs to SHOP");
  await expect(addPartner(admin, shop({ id: "POSTROOM" }, "OTHER"))).rejects.toThrow("the hub itself");
  await expect(addPartner(admin, shop({ id: "x", certificate: "junk" }, "OTHER"))).rejects.toMatchObject({
    fields: { "mailboxes.0.as2.certificate": expect.stringContaining("not a certificate") },
  });
  await expect(changeStation(admin, { id: "Shop One" })).rejects.toThrow("belongs to SHOP");
  const named = { mailbox: "SHOP", id: "Shop One" };
  await expect(changeAs2Settings(admin, { ...named, digest: "sha1" })).rejects.toThrow("SHA-1 is weak");
  expect(as2Options.shape.receiptUrl.safeParse("http://[fe80::1]/mdn").error.message).toContain("link-local");
  await expect(changeAs2Settings(desk, named)).rejects.toMatchObject({ code: "forbidden" });

  expect(await findExpiringCertificates(hub)).toEqual([]);
  clock.advance(345 * DAY);
  expect(await findExpiringCertificates(hub)).toMatchObject([
    { subject: "Shop 1", daysLeft: 20, holder: { mailbox: "SHOP" } },
  ]);
  await change.importCertificate(admin, { mailbox: "SHOP", content: pemOf(second), useFrom: "2027-02-20" });
  const standings = async () => (await getAs2Setup(desk)).partners[0].certificates.map(({ standing }) => standing);
  expect([await standings(), await findExpiringCertificates(hub)]).toEqual([["current", "next"], []]);
  clock.advance(11 * DAY);
  expect(await standings()).toEqual(["accepted", "current"]);
  clock.advance(11 * DAY);
  expect(await standings()).toEqual(["expired", "current"]);
  await expect(change.importCertificate(admin, { mailbox: "SHOP", content: pemOf(first) })).rejects.toThrow(
    "expired on 2 Mar 2027",
  );
  await removeAs2(admin, { mailbox: "SHOP" });
  expect((await getAs2Setup(desk)).partners).toEqual([]);
});

test("the hub changes its certificate with an overlap, and its keys are sealed", async () => {
  const { admin, auditor, hub, db, clock } = await testHub();
  const [[old], [same]] = await Promise.all([ownCertificates(hub), ownCertificates(hub)]);
  expect(same.id).toBe(old.id);
  await expect(change.retireCertificate(admin, old)).rejects.toThrow("needs a certificate");
  await expect(change.importCertificate(admin, { content: pemOf(first) })).rejects.toThrow("needs its private RSA key");
  for (const code of ["SHOP", "MILL"]) await addPartner(admin, shop({ id: code }, code));
  await changeAs2Settings(admin, { mailbox: "MILL", id: "MILL", signWith: old.id });

  const { id } = await change.generateCertificate(admin, { name: "Hub, Ltd", years: 6 });
  const users = async () => (await getAs2Setup(auditor)).own.map(({ subject, signsFor }) => [subject, ...signsFor]);
  expect(await users()).toEqual([["POSTROOM", "MILL", "SHOP"], ["Hub, Ltd"]]);
  clock.advance(1080 * DAY);
  expect(await findExpiringCertificates(hub)).toMatchObject([{ id: old.id, holder: null, stillUsedBy: [] }]);
  await change.scheduleCertificate(admin, { id });
  expect(await users()).toEqual([
    ["POSTROOM", "MILL"],
    ["Hub, Ltd", "SHOP"],
  ]);
  expect(await findExpiringCertificates(hub)).toMatchObject([{ id: old.id, stillUsedBy: ["MILL"] }]);

  await expect(change.exportKey(auditor, { id, password: "long enough" })).rejects.toMatchObject({ code: "forbidden" });
  const { content } = await change.exportKey(admin, { id: old.id, password: "pässword 1" });
  await change.retireCertificate(admin, old);
  expect(await users()).toEqual([["Hub, Ltd", "MILL", "SHOP"]]);
  expect((await db.as2Certificate.findUnique({ where: { id: old.id } })).sealedKey).toBeNull();
  await expect(change.importCertificate(admin, { content, password: "other" })).rejects.toThrow("does not open");
  expect(await change.importCertificate(admin, { content, password: "pässword 1" })).toMatchObject({ id: old.id });
  const stored = JSON.stringify([await db.as2Certificate.findMany(), await db.event.findMany({ omit: { id: true } })]);
  expect(stored).not.toContain("PRIVATE KEY");
});
