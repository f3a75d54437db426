import { createHash, type KeyObject, type X509Certificate } from "node:crypto";
import { sequence } from "./asn1";
import { Ber } from "./ber";

const KEY_IDENTIFIER = "2.5.29.14";

export interface KeyPair {
  certificate: X509Certificate;
  key: KeyObject;
}

export function issuerAndSerial(certificate: X509Certificate): Buffer {
  const body = Ber.read(certificate.raw).field(0);
  return sequence(body.field(2).raw, body.field(0).raw);
}

/** Where the certificate states none, senders work one out as RFC 5280 suggests. */
function keyIdentifier(certificate: X509Certificate): Buffer {
  const body = Ber.read(certificate.raw).field(0);
  const stated = body.tagged(3)?.items[0]?.items.find(({ type }) => type === KEY_IDENTIFIER);
  if (stated) return Ber.read(stated.items.at(-1)!.octets).octets;
  return createHash("sha1").update(body.field(5).field(1).octets.subarray(1)).digest();
}

/** Whether a signer's or a recipient's identifier names the certificate. Writers re-encode the issuer, so the serial decides. */
export function identifies(identifier: Ber, certificate: X509Certificate): boolean {
  if (identifier.contextTag === 0) return identifier.octets.equals(keyIdentifier(certificate));
  return identifier.field(1).octets.equals(Ber.read(issuerAndSerial(certificate)).field(1).octets);
}
