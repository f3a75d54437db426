import { setImmediate as letOthersRun } from "node:timers/promises";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { ByteRange } from "@/lib/formats";
import type { Database, Hub } from "@/lib/platform/context";
import { prepared } from "@/lib/platform/database/prepared";
import type { Chunk } from "@/lib/platform/generated/client";
import { CHUNK_SIZE } from "./write-content";

const inflate = promisify(zlib.inflateRaw);

/** A small chunk is inflated sooner than another thread could be asked to. */
const INFLATED_HERE = 4096;

function unpack({ deflated, data }: Pick<Chunk, "deflated" | "data">): Uint8Array | Promise<Uint8Array> {
  if (!deflated) return data;
  return data.length <= INFLATED_HERE ? zlib.inflateRawSync(data) : inflate(data, { chunkSize: 128 * 1024 });
}

/** Holds one chunk at a time, and no connection between chunks, so a slow reader costs nothing. */
export async function* readContent(hub: Hub, contentId: string, { start, end }: ByteRange): AsyncGenerator<Uint8Array> {
  for (let position = Math.floor(start / CHUNK_SIZE); position * CHUNK_SIZE < end; position++) {
    const [chunk] = await prepared<Pick<Chunk, "deflated" | "data">>(hub.db)`
      SELECT deflated, data FROM chunk WHERE content_id = ${contentId} AND position = ${position}`;
    if (!chunk) throw new Error(`Chunk ${position} of content ${contentId} is missing from the database`);
    const bytes = await unpack(chunk);
    const base = position * CHUNK_SIZE;
    yield bytes.subarray(Math.max(0, start - base), end - base);
  }
}

/** For a file of one chunk, read inside a transaction. */
export async function readSmallContent(db: Database, contentId: string): Promise<Uint8Array> {
  return unpack(await db.chunk.findFirstOrThrow({ where: { contentId, position: 0 } }));
}

const SLICE_SIZE = 32 * 1024;

/** For slow work on each byte: other requests get a turn between slices. */
export async function* inSlices(bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const piece of bytes) {
    for (let from = 0; from < piece.length; from += SLICE_SIZE) {
      if (from > 0) await letOthersRun();
      yield piece.subarray(from, from + SLICE_SIZE);
    }
  }
}

export async function* skipping(count: number, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let left = count;
  for await (const piece of bytes) {
    if (piece.length > left) yield piece.subarray(left);
    left = Math.max(0, left - piece.length);
  }
}

export async function collect(bytes: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const piece of bytes) pieces.push(piece);
  return Buffer.concat(pieces);
}
