import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { messageOf, Refusal } from "@/lib/platform/errors";
import { counted } from "@/lib/platform/words";

export interface ZipSource {
  size: number;
  /** From `start` up to, but not including, `end`. */
  read(start: number, end: number): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

class SourceReader extends yauzl.RandomAccessReader {
  constructor(private readonly source: ZipSource) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.source.read(start, end), { objectMode: false });
  }
}

/** The one file of an EDItEUR zip, as a stream. A zip of more, or a damaged one, is refused. */
export async function* unzipOne(source: ZipSource): AsyncGenerator<Uint8Array> {
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), source.size, { autoClose: false });
    if (zip.entryCount !== 1) throw new Error(`it holds ${counted(zip.entryCount, "file")}, and must hold one`);
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw new Error("it has a password");
      let check = 0;
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        check = crc32(piece, check);
        yield piece;
      }
      if (check !== entry.crc32) throw new Error("its checksum is wrong");
    }
  } catch (error) {
    throw new Refusal("invalid", `The zip cannot be used: ${messageOf(error).replace(/\.$/, "")}.`);
  }
}
