import { constants, createHash, sign, verify, type X509Certificate } from "node:crypto";
import { byOid, type Digest, DIGESTS, KEY_TRANSPORTS, refuseWeak } from "../algorithms";
import { As2Fault } from "../faults";
import { explicit, integer, NULL, objectId, octetString, OIDS, sequence, setOf, typed, utcTime } from "./asn1";
import type { Ber } from "./ber";
import { identifies, issuerAndSerial, type KeyPair } from "./identify";

const CONTENT_TYPE = "1.2.840.113549.1.9.3";
const MESSAGE_DIGEST = "1.2.840.113549.1.9.4";
const SIGNING_TIME = "1.2.840.113549.1.9.5";
const RSA_PSS = "1.2.840.113549.1.1.10";
const MAX_SIGNERS = 4;

export interface Signing {
  pair: KeyPair;
  digest: Digest;
  at: Date;
}

export interface Trust {
  /** The sender's certificates on file. Those inside a signature prove nothing, and are not read. */
  certificates: X509Certificate[];
  allowWeak: boolean;
}

export interface Signature {
  certificate: X509Certificate;
  digest: Digest;
  /** The very bytes that were signed. */
  content: Buffer;
}

export function digestOf(digest: Digest, bytes: Uint8Array): Buffer {
  return createHash(digest).update(bytes).digest();
}

/** A detached signature that carries the signer's certificate. */
export function signDetached(content: Uint8Array, { pair, digest, at }: Signing): Buffer {
  const algorithm = typed(DIGESTS[digest].oid);
  const attributes = [
    typed(CONTENT_TYPE, setOf(objectId(OIDS.data))),
    typed(SIGNING_TIME, setOf(utcTime(at))),
    typed(MESSAGE_DIGEST, setOf(octetString(digestOf(digest, content)))),
  ].sort(Buffer.compare);
  const signer = sequence(
    integer(1),
    issuerAndSerial(pair.certificate),
    algorithm,
    explicit(0, ...attributes),
    typed(KEY_TRANSPORTS.pkcs1.oid, NULL),
    octetString(sign(digest, setOf(...attributes), pair.key)),
  );
  const signed = sequence(
    integer(1),
    setOf(algorithm),
    typed(OIDS.data),
    explicit(0, pair.certificate.raw),
    setOf(signer),
  );
  return typed(OIDS.signedData, explicit(0, signed));
}

function checkSigner(signer: Ber, readings: () => Iterable<Buffer>, trust: Trust): Signature | undefined {
  const [, , digestAlgorithm, ...rest] = signer.items;
  const attributes = rest[0]!.contextTag === 0 ? rest.shift() : undefined;
  const [signatureAlgorithm, value] = rest;
  const digest = byOid(DIGESTS, digestAlgorithm!.type);
  if (!digest) throw new As2Fault("security", "It is signed with a digest that is not accepted. Use SHA-256.");
  refuseWeak(DIGESTS[digest], trust.allowWeak);

  const padding = signatureAlgorithm!.type === RSA_PSS ? constants.RSA_PKCS1_PSS_PADDING : undefined;
  const signerOf = (bytes: Buffer): X509Certificate | undefined =>
    trust.certificates.find(({ publicKey: key }) => verify(digest, bytes, { key, padding }, value!.octets));
  const attested = attributes && signerOf(attributes.asSet);
  const claimed = attributes?.items
    .find(({ type }) => type === MESSAGE_DIGEST)
    ?.field(1)
    .field(0).octets;
  for (const content of readings()) {
    const certificate = attributes ? claimed?.equals(digestOf(digest, content)) && attested : signerOf(content);
    if (certificate) return { certificate, digest, content };
  }
  return undefined;
}

/** `readings` are the ways in which the content may have stood when it was signed. The first that fits is returned. */
export function verifySignedData(signedData: Ber, readings: () => Iterable<Buffer>, trust: Trust): Signature {
  if (trust.certificates.length === 0) {
    throw new As2Fault("authentication", "It is signed, but no certificate is on file to check the signature with.");
  }
  const signers = signedData.field(3).items.slice(0, MAX_SIGNERS);
  for (const signer of signers) {
    const signature = checkSigner(signer, readings, trust);
    if (signature) return signature;
  }
  const known = signers.some(({ items }) => trust.certificates.some((each) => identifies(items[1]!, each)));
  throw known
    ? new As2Fault("integrity", "Its signature does not match its content, so it was changed after it was signed.")
    : new As2Fault("authentication", "It is signed with a certificate that is not on file for its sender.");
}
