import * as asn1js from "asn1js";

export const TAGS = { integer: 0x02, objectId: 0x06, sequence: 0x30, implicit0: 0x80, explicit0: 0xa0 };

export const OIDS = {
  data: "1.2.840.113549.1.7.1",
  signedData: "1.2.840.113549.1.7.2",
  envelopedData: "1.2.840.113549.1.7.3",
  encryptedData: "1.2.840.113549.1.7.6",
  compressedData: "1.2.840.113549.1.9.16.1.9",
  authEnvelopedData: "1.2.840.113549.1.9.16.1.23",
} as const;

/** A value as pieces, so that large content is not copied at each level. */
export function framed(tag: number, ...parts: Uint8Array[]): Uint8Array[] {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const digits: number[] = [];
  for (let rest = size; rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256);
  return [Buffer.from(size < 128 ? [tag, size] : [tag, 128 + digits.length, ...digits]), ...parts];
}

export const der = (tag: number, ...parts: Uint8Array[]): Buffer => Buffer.concat(framed(tag, ...parts));

const encoded = (value: asn1js.AsnType): Buffer => Buffer.from(value.toBER());

export const NULL = der(0x05);
export const sequence = (...parts: Uint8Array[]): Buffer => der(TAGS.sequence, ...parts);
export const setOf = (...parts: Buffer[]): Buffer => der(0x31, ...parts.sort(Buffer.compare));
export const octetString = (bytes: Uint8Array): Buffer => der(0x04, bytes);
export const explicit = (tag: number, ...parts: Uint8Array[]): Buffer => der(TAGS.explicit0 + tag, ...parts);
export const integer = (value: number): Buffer => encoded(new asn1js.Integer({ value }));
export const objectId = (value: string): Buffer => encoded(new asn1js.ObjectIdentifier({ value }));
export const utcTime = (valueDate: Date): Buffer => encoded(new asn1js.UTCTime({ valueDate }));

/** An algorithm, an attribute or a ContentInfo: an identifier, and whatever it calls for. */
export function typed(oid: string, ...rest: Uint8Array[]): Buffer {
  return sequence(objectId(oid), ...rest);
}

export function dataContent(bytes: Uint8Array): Buffer {
  return typed(OIDS.data, explicit(0, octetString(bytes)));
}
