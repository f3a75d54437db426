import { As2Fault } from "./faults";

/** By Node's names. A weak one is used only where a partner's settings allow it. */
export const DIGESTS = {
  sha256: { label: "SHA-256", oid: "2.16.840.1.101.3.4.2.1", weak: false },
  sha384: { label: "SHA-384", oid: "2.16.840.1.101.3.4.2.2", weak: false },
  sha512: { label: "SHA-512", oid: "2.16.840.1.101.3.4.2.3", weak: false },
  sha224: { label: "SHA-224", oid: "2.16.840.1.101.3.4.2.4", weak: true },
  sha1: { label: "SHA-1", oid: "1.3.14.3.2.26", weak: true },
} as const;

export const CIPHERS = {
  "aes-256-cbc": { label: "AES-256", oid: "2.16.840.1.101.3.4.1.42", keySize: 32, ivSize: 16, weak: false },
  "aes-192-cbc": { label: "AES-192", oid: "2.16.840.1.101.3.4.1.22", keySize: 24, ivSize: 16, weak: false },
  "aes-128-cbc": { label: "AES-128", oid: "2.16.840.1.101.3.4.1.2", keySize: 16, ivSize: 16, weak: false },
  "des-ede3-cbc": { label: "3DES", oid: "1.2.840.113549.3.7", keySize: 24, ivSize: 8, weak: true },
} as const;

/** Read, but never sent: few partners' software knows them. */
export const GCM_CIPHERS = {
  "aes-256-gcm": { label: "AES-256-GCM", oid: "2.16.840.1.101.3.4.1.46", keySize: 32, weak: false },
  "aes-192-gcm": { label: "AES-192-GCM", oid: "2.16.840.1.101.3.4.1.26", keySize: 24, weak: false },
  "aes-128-gcm": { label: "AES-128-GCM", oid: "2.16.840.1.101.3.4.1.6", keySize: 16, weak: false },
} as const;

export const READABLE = { ...CIPHERS, ...GCM_CIPHERS };

export const KEY_TRANSPORTS = {
  pkcs1: { label: "RSA PKCS#1 v1.5", oid: "1.2.840.113549.1.1.1" },
  oaep: { label: "RSA OAEP", oid: "1.2.840.113549.1.1.7" },
} as const;

export type Digest = keyof typeof DIGESTS;
export type Cipher = keyof typeof CIPHERS;
export type KeyTransport = keyof typeof KEY_TRANSPORTS;

export function byOid<Name extends string>(table: Record<Name, { oid: string }>, oid: string): Name | undefined {
  return (Object.keys(table) as Name[]).find((name) => table[name].oid === oid);
}

/** Reads `sha-256`, `SHA256`, `sha2_256` and `rsa-sha256` alike. */
export function digestNamed(name: string): Digest | undefined {
  const plain = name.toLowerCase().replace(/^rsa-|(?<=sha)2[-_]|[-_\s]/g, "");
  return Object.hasOwn(DIGESTS, plain) ? (plain as Digest) : undefined;
}

/** RFC 5751's spelling, except for SHA-1: software old enough to need that knows only the older one. */
export function micalgOf(digest: Digest): string {
  return digest === "sha1" ? digest : DIGESTS[digest].label.toLowerCase();
}

export function describeEncryption(cipher: keyof typeof READABLE, transport: KeyTransport): string {
  return `${READABLE[cipher].label}, ${KEY_TRANSPORTS[transport].label}`;
}

export function refuseWeak({ label, weak }: { label: string; weak: boolean }, allowWeak: boolean): void {
  if (weak && !allowWeak) {
    throw new As2Fault(
      "security",
      `It uses ${label}, which this partner's settings do not allow. Use SHA-256 and AES.`,
    );
  }
}
