import { constants, hkdfSync, type KeyObject, privateDecrypt, publicEncrypt, type X509Certificate } from "node:crypto";
import { byOid, type Digest, DIGESTS, KEY_TRANSPORTS, type KeyTransport } from "../algorithms";
import { explicit, integer, NULL, octetString, sequence, typed } from "./asn1";
import type { Ber } from "./ber";
import { issuerAndSerial } from "./identify";
import { digestOf } from "./signed-data";

const MGF1 = "1.2.840.113549.1.1.8";

/** A RecipientInfo that gives the content's key to the holder of a certificate. */
export function wrapKey(contentKey: Buffer, certificate: X509Certificate, transport: KeyTransport): Buffer {
  const sha256 = typed(DIGESTS.sha256.oid, NULL);
  const [padding, parameters] =
    transport === "oaep"
      ? [constants.RSA_PKCS1_OAEP_PADDING, sequence(explicit(0, sha256), explicit(1, typed(MGF1, sha256)))]
      : [constants.RSA_PKCS1_PADDING, NULL];
  const wrapped = publicEncrypt({ key: certificate.publicKey, padding, oaepHash: "sha256" }, contentKey);
  const algorithm = typed(KEY_TRANSPORTS[transport].oid, parameters);
  return sequence(integer(0), issuerAndSerial(certificate), algorithm, octetString(wrapped));
}

/** A padded block whose key is at its end. `wrong` is 0 only if the padding is right. */
interface Unpadded {
  block: Buffer;
  wrong: number;
}

/** 1 for 0, and 0 for any other byte, with no branch. */
const isZero = (byte: number): number => (byte - 1) >>> 31;

/** The key's size is known, so every byte has a fixed place and nothing is searched for. */
function unpadPkcs1(block: Buffer, keySize: number): Unpadded {
  const separator = block.length - keySize - 1;
  let wrong = block[0]! | (block[1]! ^ 2) | block[separator]!;
  for (let at = 2; at < separator; at++) wrong |= isZero(block[at]!);
  return { block, wrong };
}

function unmask(masked: Buffer, seed: Buffer, digest: Digest): Buffer {
  const mask: number[] = [];
  for (let count = 0; mask.length < masked.length; count++) {
    mask.push(...digestOf(digest, Buffer.concat([seed, Buffer.of(0, 0, 0, count)])));
  }
  return Buffer.from(masked.map((byte, at) => byte ^ mask[at]!));
}

/** Node's own OAEP cannot take a mask digest that differs from the label's, which is how Java sends SHA-256. */
function unpadOaep(padded: Buffer, keySize: number, parameters?: Ber): Unpadded {
  const [hash, mask, label] = [0, 1, 2].map((tag) => parameters?.tagged(tag)?.items[0]);
  const [labelDigest, maskDigest] = [hash, mask?.field(1)].map((each) => (each ? byOid(DIGESTS, each.type) : "sha1"));
  const labelHash = digestOf(labelDigest!, label?.field(1).octets ?? Buffer.of());
  const maskedBlock = padded.subarray(1 + labelHash.length);
  const seed = unmask(padded.subarray(1, 1 + labelHash.length), maskedBlock, maskDigest!);
  const block = unmask(maskedBlock, seed, maskDigest!);
  const expected = Buffer.concat([
    labelHash,
    Buffer.alloc(block.length - labelHash.length - keySize - 1),
    Buffer.of(1),
  ]);
  return { block, wrong: expected.reduce((wrong, byte, at) => wrong | (byte ^ block[at]!), padded[0]!) };
}

/**
 * Implicit rejection: bad padding gives a false key, the same each time for the same message, and no error. An
 * answer that told the two apart would let a caller decrypt other messages a bit at a time.
 */
export function unwrapKey(recipient: Ber, key: KeyObject, keySize: number): { key: Buffer; transport: KeyTransport } {
  const [, , algorithm, { octets: wrapped }] = recipient.items as [Ber, Ber, Ber, Ber];
  const transport = byOid(KEY_TRANSPORTS, algorithm.type);
  if (!transport) throw new Error("The key is not sent by RSA");
  const secret = key.export({ type: "pkcs8", format: "der" });
  const falseKey = Buffer.from(hkdfSync("sha256", secret, wrapped, "implicit rejection", keySize));
  const padded = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, wrapped);
  const { block, wrong } =
    transport === "oaep" ? unpadOaep(padded, keySize, algorithm.items[1]) : unpadPkcs1(padded, keySize);
  const keep = -isZero(wrong);
  const chosen = block.subarray(-keySize).map((byte, at) => (byte & keep) | (falseKey[at]! & ~keep));
  return { key: Buffer.from(chosen), transport };
}
