import { KeyObject, webcrypto, X509Certificate } from "node:crypto";
import type * as X509 from "@peculiar/x509";
import { DAY, later } from "./time";

/** Old clients and AS2 stations know only RSA. */
const RSA = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256", publicExponent: Uint8Array.of(1, 0, 1) };

interface Order {
  name: X509.JsonNameParams;
  bits: number;
  years: number;
  extensions(x509: typeof X509, publicKey: CryptoKey): X509.Extension[] | Promise<X509.Extension[]>;
}

/** A new key, and a certificate for it that it has signed itself. */
export async function selfSign(order: Order, now: Date): Promise<{ certificate: X509Certificate; key: KeyObject }> {
  // The library takes a moment to load, and is seldom needed.
  await import("reflect-metadata");
  const x509 = await import("@peculiar/x509");
  const keys = await webcrypto.subtle.generateKey({ ...RSA, modulusLength: order.bits }, true, ["sign", "verify"]);
  const notAfter = new Date(now);
  notAfter.setUTCFullYear(now.getUTCFullYear() + order.years);
  const { rawData } = await x509.X509CertificateGenerator.createSelfSigned({
    name: new x509.Name(order.name),
    // A partner's clock may be behind.
    notBefore: later(now, -DAY),
    notAfter,
    keys: keys as CryptoKeyPair,
    signingAlgorithm: RSA,
    extensions: await order.extensions(x509, keys.publicKey as CryptoKey),
  });
  return { certificate: new X509Certificate(Buffer.from(rawData)), key: KeyObject.from(keys.privateKey) };
}
