import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { Download } from "./download";

/** Streams a zip. Nothing is read until its first piece is asked for. */
export async function* zipOf(members: (Download & { modified: Date })[]): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): unknown => output.destroy(error);
  zip.on("error", fail);
  for (const { filename, size, bytes, modified } of members) {
    zip.addReadStreamLazy(filename, { size, mtime: modified, compressionLevel: 1 }, (give) =>
      give(null, Readable.from(bytes, { objectMode: false }).on("error", fail)),
    );
  }
  zip.end();
  yield* output;
}
