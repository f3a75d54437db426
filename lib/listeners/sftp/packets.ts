import { Refusal } from "@/lib/platform/errors";

/** OpenSSH's own limit. */
export const MAX_PACKET = 256 * 1024;

export function malformed(): Refusal {
  return new Refusal("invalid", "The client sent a malformed packet.");
}

/** Reads SSH's data types from the front of a packet. */
export class Fields {
  private at = 0;

  constructor(private readonly packet: Buffer) {}

  take(count: number): Buffer {
    if (this.at + count > this.packet.length) throw malformed();
    return this.packet.subarray(this.at, (this.at += count));
  }

  byte(): number {
    return this.take(1)[0]!;
  }

  uint32(): number {
    return this.take(4).readUInt32BE();
  }

  uint64(): number {
    return this.uint32() * 2 ** 32 + this.uint32();
  }

  bytes(): Buffer {
    return this.take(this.uint32());
  }

  text(): string {
    return this.bytes().toString();
  }
}

/** A number is 32 bits, a bigint 64, and text or bytes follow their length. */
export type Field = number | bigint | string | Uint8Array;

function encode(field: Field): Uint8Array[] {
  if (typeof field === "bigint") return [Number(field >> 32n), Number(field & 0xffffffffn)].flatMap(encode);
  if (typeof field === "string") return encode(Buffer.from(field));
  if (typeof field !== "number") return [...encode(field.length), field];
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(field);
  return [bytes];
}

/** A type and its fields, without the length that goes before them. */
export function payloadOf(type: number, fields: Field[]): Buffer {
  return Buffer.concat([Uint8Array.of(type), ...fields.flatMap(encode)]);
}

export function withLength(payload: Uint8Array): Buffer {
  return Buffer.concat(encode(payload));
}

/** Cuts a stream at the lengths in it. */
export async function* packetsIn(stream: AsyncIterable<Buffer>): AsyncGenerator<Fields> {
  let pieces: Buffer[] = [];
  let [size, needed] = [0, 4];
  for await (const piece of stream) {
    pieces.push(piece);
    if ((size += piece.length) < needed) continue;
    let rest = pieces.length === 1 ? piece : Buffer.concat(pieces);
    for (;;) {
      needed = 4 + (rest.length < 4 ? 0 : rest.readUInt32BE());
      if (needed > MAX_PACKET + 4) throw malformed();
      if (rest.length < needed) break;
      yield new Fields(rest.subarray(4, needed));
      rest = rest.subarray(needed);
    }
    [pieces, size] = [rest.length > 0 ? [rest] : [], rest.length];
  }
}
