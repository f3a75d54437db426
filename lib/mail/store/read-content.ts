import { promisify } from "node:util";
import zlib from "node:zlib";
import type { ByteRange } from "@/lib/formats";
import type { Hub } from "@/lib/platform/context";
import { CHUNK_SIZE } from "./write-content";

const inflate = promisify(zlib.inflateRaw);

/** Holds one chunk at a time, and no connection between chunks, so a slow reader costs nothing. */
export async function* readContent(hub: Hub, contentId: string, { start, end }: ByteRange): AsyncGenerator<Uint8Array> {
  for (let position = Math.floor(start / CHUNK_SIZE); position * CHUNK_SIZE < end; position++) {
    const { rows } = await hub.pool.query<{ deflated: boolean; data: Buffer }>(
      "SELECT deflated, data FROM chunk WHERE content_id = $1 AND position = $2",
      [contentId, position],
    );
    const [chunk] = rows;
    if (!chunk) throw new Error(`Chunk ${position} of content ${contentId} is missing from the database`);
    const bytes = chunk.deflated ? await inflate(chunk.data, { chunkSize: 128 * 1024 }) : chunk.data;
    const base = position * CHUNK_SIZE;
    yield bytes.subarray(Math.max(0, start - base), end - base);
  }
}

export async function collect(bytes: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const piece of bytes) pieces.push(piece);
  return Buffer.concat(pieces);
}
