import * as asn1js from "asn1js";
import { der } from "./asn1";

/** Streaming writers cut content into pieces of 1,000 bytes or more, and each piece costs memory. */
const BYTES_A_VALUE = 200;
const SPARE_VALUES = 20_000;
const MAX_DEPTH = 32;
const MAX_OID_BYTES = 64;

const CONSTRUCTED = 0x20;
const CONTEXT = 0x80;
const INDEFINITE = 0x80;

/**
 * One BER value, which shares the bytes that it was read from. Asking for what it does not have throws.
 * It finds only where values start and end: a general decoder also converts each one, at a cost that a stranger sets.
 */
export class Ber {
  private constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
    private readonly valueStart: number,
    private readonly end: number,
    readonly items: Ber[],
  ) {}

  /** Whatever follows the first value is ignored. */
  static read(bytes: Buffer): Ber {
    let valuesLeft = SPARE_VALUES + bytes.length / BYTES_A_VALUE;
    function readAt(start: number, limit: number, depth: number): Ber {
      if (--valuesLeft < 0 || depth > MAX_DEPTH) throw new Error("There are too many values");
      const [constructed, first] = [bytes.readUInt8(start) & CONSTRUCTED, bytes.readUInt8(start + 1)];
      const digits = Math.max(0, first - INDEFINITE);
      const [valueStart, open] = [start + 2 + digits, first === INDEFINITE];
      let end = open ? limit : valueStart + (digits > 0 ? bytes.readUIntBE(start + 2, digits) : first);
      if (end > limit || (open && !constructed)) throw new Error("A length is wrong");
      const items: Ber[] = [];
      let at = valueStart;
      while (constructed && (open ? bytes.readUInt16BE(at) !== 0 : at < end)) {
        items.push(readAt(at, end, depth + 1));
        at = items.at(-1)!.end;
      }
      if (open && (end = at + 2) > limit) throw new Error("A value has no end");
      return new Ber(bytes, start, valueStart, end, items);
    }
    return readAt(0, bytes.length, 0);
  }

  /** With its tag and length. */
  get raw(): Buffer {
    return this.bytes.subarray(this.start, this.end);
  }

  /** The number in `[0]`, if it has such a tag. */
  get contextTag(): number | undefined {
    const tag = this.bytes[this.start]!;
    return (tag & 0xc0) === CONTEXT ? tag & 0x1f : undefined;
  }

  /** The items that have no context tag: the fields that are always there. */
  get fields(): Ber[] {
    return this.items.filter((item) => item.contextTag === undefined);
  }

  /** Its value's bytes. The pieces of a constructed string are joined. */
  get octets(): Buffer {
    if (!(this.bytes[this.start]! & CONSTRUCTED)) return this.bytes.subarray(this.valueStart, this.end);
    const pieces = this.items.map((item) => item.octets);
    return pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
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
    const { result } = asn1js.fromBER(Uint8Array.from(this.field(0).raw.subarray(0, MAX_OID_BYTES)));
    if (!(result instanceof asn1js.ObjectIdentifier)) throw new Error("An object identifier was expected");
    return result.getValue();
  }
}
