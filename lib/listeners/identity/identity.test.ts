import { createPrivateKey } from "node:crypto";
import { once } from "node:events";
import tls from "node:tls";
import { expect, test } from "vitest";
import { DAY } from "@/lib/platform/time";
import { unseal } from "@/lib/platform/vault";
import { ftpProtocols } from "../ftp/protocols";
import { changeRules } from "../guard/rules";
import { listeningNetwork } from "../testing/listening";
import { generateCertificate } from "./certificate";
import { getIdentity, renewCertificate, uploadCertificate } from "./server-identity";

test("the identity is made once and kept sealed, and a new certificate is served at once", async () => {
  const { hub, db, admin, auditor, ports, clock } = await listeningNetwork([ftpProtocols]);
  async function served() {
    const socket = tls.connect({ host: "127.0.0.1", port: ports.ftps, rejectUnauthorized: false });
    await once(socket, "data");
    const { fingerprint256 } = socket.getPeerCertificate();
    socket.destroy();
    return fingerprint256;
  }
  const [first, second, fingerprint] = await Promise.all([getIdentity(auditor), getIdentity(admin), served()]);
  expect(second).toEqual(first);
  expect(first.certificate).toMatchObject({ origin: "generated", fingerprint, expired: false });
  expect(first.hostKeys.map(({ type }) => type)).toEqual(["ssh-ed25519", "ecdsa-sha2-nistp256", "ssh-rsa"]);

  await changeRules(admin, { publicHost: "edi.example.com" });
  const [own, other] = await Promise.all([generateCertificate(hub), generateCertificate(hub)]);
  const locked = { type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "a passphrase" };
  const key = createPrivateKey(unseal(hub, own.sealedKey)).export(locked);
  const upload = {
    certificate: (other.chain + own.chain + key).replaceAll("\n", "\r\n"),
    passphrase: locked.passphrase,
  };
  const faults = [
    [{ certificate: "PK" }, "no certificate in PEM form"],
    [{ certificate: own.chain }, "Give the private key too"],
    [{ certificate: own.chain, key }, "The key is encrypted"],
    [{ ...upload, passphrase: "another" }, "does not open the key"],
    [{ certificate: own.chain, key: unseal(hub, other.sealedKey) }, "does not belong to the certificate"],
  ];
  for (const [input, message] of faults) await expect(uploadCertificate(admin, input)).rejects.toThrow(message);
  await expect(uploadCertificate(auditor, upload)).rejects.toMatchObject({ code: "forbidden" });
  expect(await served()).toBe(fingerprint);

  const uploaded = await uploadCertificate(admin, upload);
  expect(uploaded).toMatchObject({
    origin: "uploaded",
    subject: "CN=edi.example.com, O=Postroom",
    fingerprint: await served(),
  });
  expect(uploaded.fingerprint).not.toBe(fingerprint);
  expect(JSON.stringify(await db.setting.findMany())).not.toContain("PRIVATE KEY");

  clock.advance(4000 * DAY);
  expect(await getIdentity(admin)).toMatchObject({ certificate: { expired: true }, hostKeys: first.hostKeys });
  await expect(uploadCertificate(admin, upload)).rejects.toThrow("It expired on");
  expect(await renewCertificate(admin)).toMatchObject({ origin: "generated", fingerprint: await served() });
});
