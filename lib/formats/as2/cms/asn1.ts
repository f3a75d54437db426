import * as asn1js from "asn1js";

/** Streaming writers cut content into pieces of 1,000 bytes or more, and each piece costs memory to decode. */
const BYTES_A_NODE = 400;
const SPARE_NODES = 20_000;
const CONTEXT_CLASS = 3;

export const OIDS = {
  data: "1.2.840.113549.1.7.1",
  signedData: "1.2.840.113549.1.7.2",
  envelopedData: "1.2.840.113549.1.7.3",
  encryptedData: "1.2.840.113549.1.7.6",
  compressedData: "1.2.840.113549.1.9.16.1.9",
  authEnvelopedData: "1.2.840.113549.1.9.16.1.23",
} as const;

/** One BER value, which shares the bytes that it was read from. Asking for what it does not have throws. */
export class Ber {
  private constructor(private readonly node: asn1js.AsnType) {}

  static read(bytes: Uint8Array): Ber {
    const maxNodes = SPARE_NODES + Math.ceil(bytes.length / BYTES_A_NODE);
    const options = { maxNodes, maxContentLength: bytes.length, parseEmbedded: false, copyInput: false };
    const { offset, result } = asn1js.fromBER(bytes as Uint8Array<ArrayBuffer>, options);
    if (offset < 0) throw new Error(result.error);
    return new Ber(result);
  }

  /** With its tag and length. */
  get raw(): Buffer {
    const { buffer, byteOffset, byteLength } = this.node.valueBeforeDecodeView;
    return Buffer.from(buffer, byteOffset, byteLength);
  }

  /** The number in `[0]`, if it has such a tag. */
  get contextTag(): number | undefined {
    return this.node.idBlock.tagClass === CONTEXT_CLASS ? this.node.idBlock.tagNumber : undefined;
  }

  get items(): Ber[] {
    if (!this.node.idBlock.isConstructed) return [];
    return (this.node as asn1js.Constructed).valueBlock.value.map((item) => new Ber(item));
  }

  /** The items that have no context tag: the fields that are always there. */
  get fields(): Ber[] {
    return this.items.filter((item) => item.contextTag === undefined);
  }

  /** Its value's bytes. The pieces of a constructed string are joined. */
  get octets(): Buffer {
    const { idBlock, lenBlock } = this.node;
    if (!idBlock.isConstructed) return this.raw.subarray(idBlock.blockLength + lenBlock.blockLength);
    const pieces = this.items.map((item) => item.octets);
    return pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
  }

  get oid(): string {
    if (!(this.node instanceof asn1js.ObjectIdentifier)) throw new Error("An object identifier was expected");
    return this.node.getValue();
  }

  get number(): number {
    return this.octets.readUIntBE(0, this.octets.length);
  }

  field(index: number): Ber {
    const field = this.fields[index];
    if (!field) throw new Error("A field is missing");
    return field;
  }

  tagged(tag: number): Ber | undefined {
    return this.items.find((item) => item.contextTag === tag);
  }

  /** What an explicit `[0]` holds. */
  get inner(): Ber {
    const inner = this.tagged(0)?.items[0];
    if (!inner) throw new Error("The content is missing");
    return inner;
  }

  /** Attributes are sent under a context tag, but are signed as the SET that they are. */
  get asSet(): Buffer {
    return der(0x31, ...this.items.map(({ raw }) => raw));
  }

  /** The identifier that starts an algorithm, an attribute or a ContentInfo. */
  get type(): string {
    return this.field(0).oid;
  }
}

export function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const digits: number[] = [];
  for (let rest = size; rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256);
  return Buffer.concat([Buffer.from(size < 128 ? [tag, size] : [tag, 128 + digits.length, ...digits]), ...parts]);
}

const encoded = (value: asn1js.AsnType): Buffer => Buffer.from(value.toBER());

export const NULL = der(0x05);
export const sequence = (...parts: Uint8Array[]): Buffer => der(0x30, ...parts);
export const setOf = (...parts: Buffer[]): Buffer => der(0x31, ...parts.sort(Buffer.compare));
export const octetString = (bytes: Uint8Array): Buffer => der(0x04, bytes);
export const explicit = (tag: number, ...parts: Uint8Array[]): Buffer => der(0xa0 + tag, ...parts);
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
