import { createCipheriv, createDecipheriv, randomBytes, type X509Certificate } from "node:crypto";
import {
  byOid,
  type Cipher,
  CIPHERS,
  describeEncryption,
  type GCM_CIPHERS,
  type KeyTransport,
  READABLE,
  refuseWeak,
} from "../algorithms";
import { As2Fault } from "../faults";
import { framed, integer, objectId, octetString, OIDS, sequence, setOf, TAGS, typed } from "./asn1";
import type { Ber } from "./ber";
import { identifies, type KeyPair } from "./identify";
import { unwrapKey, wrapKey } from "./key-transport";

const MAX_RECIPIENTS = 50;

export interface Encrypting {
  certificate: X509Certificate;
  cipher: Cipher;
  transport: KeyTransport;
}

export interface Decrypted {
  content: Buffer;
  /** False if its last block is not padded as it should be. */
  whole: boolean;
  certificate: X509Certificate;
  /** Such as "AES-256, RSA OAEP". */
  method: string;
}

/** The one answer to every failure of decryption, so that none can be told from another. */
export function undecryptable(): As2Fault {
  const remedy = "It is damaged, or was encrypted to a certificate that the receiver does not have in use.";
  return new As2Fault("decryption", `It could not be decrypted. ${remedy}`);
}

export function encrypt(content: Uint8Array, { certificate, cipher, transport }: Encrypting): Buffer {
  const { oid, keySize, ivSize } = CIPHERS[cipher];
  const [key, iv] = [randomBytes(keySize), randomBytes(ivSize)];
  const encrypter = createCipheriv(cipher, key, iv);
  const secret = framed(TAGS.implicit0, encrypter.update(content), encrypter.final());
  const info = framed(TAGS.sequence, objectId(OIDS.data), typed(oid, octetString(iv)), ...secret);
  const enveloped = framed(TAGS.sequence, integer(0), setOf(wrapKey(key, certificate, transport)), ...info);
  return sequence(objectId(OIDS.envelopedData), ...framed(TAGS.explicit0, ...enveloped));
}

function decryptCbc(cipher: Cipher, key: Buffer, iv: Buffer, secret: Buffer): { content: Buffer; whole: boolean } {
  const decrypter = createDecipheriv(cipher, key, iv).setAutoPadding(false);
  const padded = decrypter.update(secret);
  decrypter.final();
  const count = padded.at(-1) ?? 0;
  const whole = count >= 1 && count <= iv.length && padded.subarray(-count).every((byte) => byte === count);
  return { content: whole ? padded.subarray(0, -count) : padded, whole };
}

function decryptGcm(cipher: keyof typeof GCM_CIPHERS, key: Buffer, nonce: Buffer, secret: Buffer, data: Ber): Buffer {
  const tag = data.field(3).octets;
  if (tag.length < 12) throw undecryptable();
  const decrypter = createDecipheriv(cipher, key, nonce, { authTagLength: tag.length }).setAuthTag(tag);
  const attributes = data.tagged(1);
  if (attributes) decrypter.setAAD(attributes.asSet);
  const content = decrypter.update(secret);
  decrypter.final();
  return content;
}

/** Reads EnvelopedData and AuthEnvelopedData. */
export function decrypt(data: Ber, pairs: KeyPair[], allowWeak: boolean): Decrypted {
  const algorithm = data.field(2).field(1);
  const cipher = byOid(READABLE, algorithm.type);
  if (!cipher) throw new As2Fault("security", "It is encrypted with a cipher that is not accepted. Use AES.");
  refuseWeak(READABLE[cipher], allowWeak);

  const recipients = data.field(1).fields.slice(0, MAX_RECIPIENTS);
  const recipientOf = ({ certificate }: KeyPair): Ber | undefined =>
    recipients.find(({ items }) => identifies(items[1]!, certificate));
  const pair = pairs.find(recipientOf);
  if (!pair) throw undecryptable();
  const { key, transport } = unwrapKey(recipientOf(pair)!, pair.key, READABLE[cipher].keySize);
  const [parameters, secret] = [algorithm.field(1), data.field(2).tagged(0)!.octets];
  const opened =
    cipher in CIPHERS
      ? decryptCbc(cipher as Cipher, key, parameters.octets, secret)
      : { content: decryptGcm(cipher as never, key, parameters.field(0).octets, secret, data), whole: true };
  return { ...opened, certificate: pair.certificate, method: describeEncryption(cipher, transport) };
}
