import { KeyObject, webcrypto, X509Certificate } from "node:crypto";
import type { KeyPair } from "@/lib/formats/as2/cms/identify";
import { DAY, later } from "@/lib/platform/time";

/** A new RSA key, and a certificate for it that it has signed itself, which is what most AS2 partners exchange. */
export async function makeCertificate(
  order: { name: string; years: number; bits: number },
  now: Date,
): Promise<KeyPair> {
  // The library takes a moment to load, and is seldom needed.
  await import("reflect-metadata");
  const x509 = await import("@peculiar/x509");
  const signingAlgorithm = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };
  const size = { modulusLength: order.bits, publicExponent: Uint8Array.of(1, 0, 1) };
  const keys = await webcrypto.subtle.generateKey({ ...signingAlgorithm, ...size }, true, ["sign", "verify"]);
  const notAfter = new Date(now);
  notAfter.setUTCFullYear(now.getUTCFullYear() + order.years);
  const { digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment } = x509.KeyUsageFlags;
  const { rawData } = await x509.X509CertificateGenerator.createSelfSigned({
    name: new x509.Name([{ CN: [{ utf8String: order.name }] }]),
    // A partner's clock may be behind.
    notBefore: later(now, -DAY),
    notAfter,
    keys: keys as CryptoKeyPair,
    signingAlgorithm,
    extensions: [
      new x509.KeyUsagesExtension(digitalSignature | nonRepudiation | keyEncipherment | dataEncipherment, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey as CryptoKey),
    ],
  });
  return { certificate: new X509Certificate(Buffer.from(rawData)), key: KeyObject.from(keys.privateKey) };
}
