import { createHmac, createPrivateKey, type KeyObject, randomBytes, X509Certificate } from "node:crypto";
import { byOid, type Digest, DIGESTS } from "../algorithms";
import { dataContent, explicit, integer, NULL, octetString, OIDS, sequence, setOf, typed } from "../cms/asn1";
import { Ber } from "../cms/ber";
import type { KeyPair } from "../cms/identify";
import { digestOf } from "../cms/signed-data";
import { KeyFileFault, Password } from "./password-cipher";

const BAGS = {
  key: "1.2.840.113549.1.12.10.1.1",
  lockedKey: "1.2.840.113549.1.12.10.1.2",
  certificate: "1.2.840.113549.1.12.10.1.3",
};
const X509 = "1.2.840.113549.1.9.22.1";
const LOCAL_KEY_ID = "1.2.840.113549.1.9.21";
const ITERATIONS = 2048;

export interface KeyFile {
  certificates: X509Certificate[];
  keys: KeyObject[];
}

export function wrongPassword(given: string): KeyFileFault {
  return new KeyFileFault(given ? "The password does not open this file." : "The file is locked: give its password.");
}

function macOf(content: Buffer, password: Password, digest: Digest, salt: Buffer, iterations: number): Buffer {
  return createHmac(digest, password.derive("mac", digest, salt, iterations))
    .update(content)
    .digest();
}

function bagsOf(safe: Ber, password: Password): Ber[] {
  if (safe.type === OIDS.data) return Ber.read(safe.inner.octets).items;
  const locked = safe.inner.field(1);
  return Ber.read(password.decrypt(locked.field(1), locked.tagged(0)!.octets)).items;
}

export function readPkcs12(file: Ber, given: string): KeyFile {
  const [password, content] = [new Password(given), file.field(1).inner.octets];
  const [mac, salt, iterations] = file.fields[2]?.items ?? [];
  const digest = mac && byOid(DIGESTS, mac.field(0).type);
  if (digest && !macOf(content, password, digest, salt!.octets, iterations?.number ?? 1).equals(mac.field(1).octets)) {
    throw wrongPassword(given);
  }
  const bags = Ber.read(content).items.flatMap((safe) => bagsOf(safe, password));
  const all = (type: string): Ber[] => bags.filter((bag) => bag.type === type).map(({ inner }) => inner);
  const unlocked = all(BAGS.lockedKey).map((bag) => password.decrypt(bag.field(0), bag.field(1).octets));
  return {
    certificates: all(BAGS.certificate).map(({ inner }) => new X509Certificate(inner.octets)),
    keys: [...all(BAGS.key).map(({ raw }) => raw), ...unlocked].map((key) =>
      createPrivateKey({ key, format: "der", type: "pkcs8" }),
    ),
  };
}

/** The key is locked with AES-256. */
export function writePkcs12({ certificate, key }: KeyPair, passphrase: string): Buffer {
  const pairing = setOf(typed(LOCAL_KEY_ID, setOf(octetString(digestOf("sha1", certificate.raw)))));
  const safe = (type: string, value: Buffer): Buffer => dataContent(sequence(typed(type, explicit(0, value), pairing)));
  const content = sequence(
    safe(BAGS.certificate, typed(X509, explicit(0, octetString(certificate.raw)))),
    safe(BAGS.lockedKey, key.export({ type: "pkcs8", format: "der", cipher: "aes-256-cbc", passphrase })),
  );
  const salt = randomBytes(16);
  const mac = octetString(macOf(content, new Password(passphrase), "sha256", salt, ITERATIONS));
  const macData = sequence(sequence(typed(DIGESTS.sha256.oid, NULL), mac), octetString(salt), integer(ITERATIONS));
  return sequence(integer(3), dataContent(content), macData);
}
