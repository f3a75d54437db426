// Small inputs that unpack to 2 GiB of zeros.
import { constants, deflateRawSync } from "node:zlib";
import yazl from "yazl";
import { dataContent, explicit, integer, OIDS, sequence, typed } from "@/lib/formats/as2/cms/asn1";
import { collect } from "@/lib/mail/store/read-content";

const [BLOCK, BLOCKS] = [8 * 1024 * 1024, 256];
const DEFLATE = 8;

/** A block that ends in a full flush stands alone, so one can be repeated. */
function deflatedZeros(): Buffer {
  const block = deflateRawSync(Buffer.alloc(BLOCK), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array<Buffer>(BLOCKS).fill(block), deflateRawSync("")]);
}

/** It is written as a stored member, whose two headers are then made to say that it is deflated. */
export async function zipBomb(name: string, statedSize = BLOCK * BLOCKS): Promise<Buffer> {
  const writer = new yazl.ZipFile();
  writer.addBuffer(deflatedZeros(), name, { compress: false });
  writer.end();
  const zip = await collect(writer.outputStream as AsyncIterable<Buffer>);
  for (const method of [8, zip.lastIndexOf("PK\x01\x02") + 10]) {
    zip.writeUInt16LE(DEFLATE, method);
    zip.writeUInt32LE(statedSize, method + 14);
  }
  return zip;
}

/** RFC 3274's compressed data, as AS2 carries it. */
export function cmsBomb(): Buffer {
  const zlib = dataContent(Buffer.concat([Buffer.of(0x78, 0x9c), deflatedZeros()]));
  return typed(OIDS.compressedData, explicit(0, sequence(integer(0), typed("1.2.840.113549.1.9.16.3.8"), zlib)));
}
