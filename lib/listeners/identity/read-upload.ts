import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import tls from "node:tls";
import type { z } from "zod";
import { messageOf, refuseField } from "@/lib/platform/errors";
import type { certificateUpload } from "./schemas";

type Upload = z.output<typeof certificateUpload>;

function readCertificates(text: string): X509Certificate[] {
  const blocks = text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!blocks) {
    const convert = "Convert a .pfx or .p12 file with: openssl pkcs12 -in FILE -out server.pem";
    throw refuseField("invalid", "certificate", `The file has no certificate in PEM form. ${convert}`);
  }
  try {
    return blocks.map((block) => new X509Certificate(block));
  } catch {
    throw refuseField("invalid", "certificate", "A certificate in the file is damaged.");
  }
}

function readKey({ certificate, key = certificate, passphrase = "" }: Upload): KeyObject {
  if (!key.includes("PRIVATE KEY-----")) throw refuseField("invalid", "key", "Give the private key too, in PEM form.");
  try {
    return createPrivateKey({ key, passphrase });
  } catch {
    if (!key.includes("ENCRYPTED")) throw refuseField("invalid", "key", "The private key is damaged.");
    const fault = passphrase ? "That passphrase does not open the key." : "The key is encrypted. Give its passphrase.";
    throw refuseField("invalid", "passphrase", fault);
  }
}

/** A chain and a key that TLS can use today, or the reason why it cannot. */
export function readUpload(upload: Upload, now: Date): { chain: string; key: string } {
  const certificates = readCertificates(upload.certificate);
  const privateKey = readKey(upload);
  const own = certificates.find((each) => each.checkPrivateKey(privateKey));
  if (!own) throw refuseField("invalid", "key", "The key does not belong to the certificate.");
  if (new Date(own.validTo) <= now) throw refuseField("invalid", "certificate", `It expired on ${own.validTo}.`);
  if (new Date(own.validFrom) > now) throw refuseField("invalid", "certificate", `It is valid from ${own.validFrom}.`);
  const chain = [own, ...certificates.filter((each) => each !== own)].join("");
  const key = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  try {
    tls.createSecureContext({ cert: chain, key });
  } catch (error) {
    throw refuseField("invalid", "certificate", `TLS cannot use it: ${messageOf(error)}.`);
  }
  return { chain, key };
}
