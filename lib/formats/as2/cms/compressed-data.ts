import { promisify } from "node:util";
import zlib from "node:zlib";
import { As2Fault } from "../faults";
import { dataContent, explicit, integer, OIDS, sequence, typed } from "./asn1";
import type { Ber } from "./ber";

const ZLIB = "1.2.840.113549.1.9.16.3.8";
const CHUNK = { chunkSize: 256 * 1024 };

export async function compress(content: Uint8Array): Promise<Buffer> {
  const packed = await promisify(zlib.deflate)(content, CHUNK);
  return typed(OIDS.compressedData, explicit(0, sequence(integer(0), typed(ZLIB), dataContent(packed))));
}

/** Stops as soon as the output passes `limit` bytes. */
export async function decompress(data: Ber, limit: number): Promise<Buffer> {
  try {
    if (data.field(1).type !== ZLIB) throw new Error("Not zlib");
    return await promisify(zlib.inflate)(data.field(2).inner.octets, { ...CHUNK, maxOutputLength: limit });
  } catch (error) {
    throw new As2Fault(
      "decompression",
      error instanceof RangeError
        ? `Decompressed, it is larger than the limit of ${limit.toLocaleString("en-GB")} bytes.`
        : "Its compressed data is damaged, or is not zlib.",
    );
  }
}
