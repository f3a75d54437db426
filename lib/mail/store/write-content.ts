import { createHash, randomUUID } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Database, Hub } from "@/lib/platform/context";
import { prepared } from "@/lib/platform/database/prepared";
import { Refusal } from "@/lib/platform/errors";
import { HOUR, later } from "@/lib/platform/time";

/** Part of the stored format: a byte's chunk is its offset divided by this. */
export const CHUNK_SIZE = 1024 * 1024;

const SAMPLE_SIZE = 4096;
/** Setting up zlib's usual tables takes longer than deflating so little. */
const FOR_SAMPLE = { level: 1, windowBits: 12, memLevel: 4, chunkSize: SAMPLE_SIZE };
const ABANDONED_AFTER = HOUR;

const deflate = promisify(zlib.deflateRaw);

/** Zips and images do not shrink, and a sample shows that for a small part of the cost. */
async function pack(bytes: Buffer): Promise<{ deflated: boolean; data: Buffer<ArrayBuffer> }> {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const packed = zlib.deflateRawSync(sample, FOR_SAMPLE);
  if (packed.length > sample.length * 0.9) return { deflated: false, data: bytes as Buffer<ArrayBuffer> };
  return { deflated: true, data: bytes.length === sample.length ? packed : await deflate(bytes, { level: 1 }) };
}

/** Bytes on their way to being a file's. */
export interface Content {
  contentId: string;
  size: number;
  /** All of it, if it is smaller than a chunk. */
  inMemory(): Uint8Array[];
  /** It fits in one chunk, which has yet to be written. */
  isUnwritten: boolean;
  /** Runs in the file's transaction. */
  commit(db: Database): Promise<void>;
}

/** Commits each, and the small ones all in one statement. */
export async function commitContents(db: Database, contents: Content[]): Promise<void> {
  const small = contents.filter(({ isUnwritten }) => isUnwritten);
  for (const content of contents) if (!content.isUnwritten) await content.commit(db);
  if (small.length === 0) return;
  const chunks = await Promise.all(small.map((content) => pack(Buffer.concat(content.inMemory()))));
  const ids = small.map(({ contentId }) => contentId);
  // The bytes go as one binary value, which is then cut up. An array of them would go as text, at twice the size.
  const sizes = chunks.map(({ data }) => data.length);
  await prepared(db)`
    INSERT INTO chunk (content_id, position, deflated, data)
    SELECT id, 0, deflated, substr(${Buffer.concat(chunks.map(({ data }) => data))}::bytea, (sum(size) OVER (ORDER BY place))::int - size + 1, size)
    FROM unnest(${ids}::uuid[], ${chunks.map(({ deflated }) => deflated)}::bool[], ${sizes}::int[]) WITH ORDINALITY AS given (id, deflated, size, place)`;
}

/** For bytes that are in memory already: all of them are written in the file's transaction. */
export function contentOf(bytes: Uint8Array): Content {
  const contentId = randomUUID();
  return {
    contentId,
    size: bytes.length,
    inMemory: () => [bytes],
    isUnwritten: bytes.length > 0 && bytes.length < CHUNK_SIZE,
    async commit(db) {
      for (let position = 0; position * CHUNK_SIZE < bytes.length; position++) {
        const chunk = await pack(Buffer.from(bytes.subarray(position * CHUNK_SIZE, (position + 1) * CHUNK_SIZE)));
        await db.chunk.createMany({ data: [{ contentId, position, ...chunk }] });
      }
    },
  };
}

/**
 * Streams bytes into chunks. Full chunks are written as they fill, outside any transaction, so that a slow sender
 * holds no connection. They become a file's only when `commit` runs in that file's transaction.
 */
export class ContentWriter implements Content {
  readonly contentId = randomUUID();
  size = 0;
  private readonly hash = createHash("sha256");
  private pieces: Uint8Array[] = [];
  private fullChunks = 0;
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly hub: Hub) {}

  async write(bytes: Uint8Array): Promise<void> {
    this.hash.update(bytes);
    for (let rest = bytes; rest.length > 0;) {
      const piece = rest.subarray(0, CHUNK_SIZE - (this.size % CHUNK_SIZE));
      rest = rest.subarray(piece.length);
      this.pieces.push(piece);
      this.size += piece.length;
      if (this.size % CHUNK_SIZE !== 0) continue;
      // One chunk is written while the next one fills.
      await this.writing;
      this.writing = this.writeChunk(this.fullChunks++, Buffer.concat(this.pieces.splice(0)));
      // Its failure is raised where it is next awaited, and must not count as unhandled before then.
      this.writing.catch(() => undefined);
    }
  }

  inMemory(): Uint8Array[] {
    return this.pieces;
  }

  get isUnwritten(): boolean {
    return this.fullChunks === 0;
  }

  /** Returns the SHA-256. */
  async finish(): Promise<string> {
    await this.writing;
    return this.hash.digest("hex");
  }

  async commit(db: Database): Promise<void> {
    const { contentId } = this;
    if (this.fullChunks > 0 && (await db.upload.deleteMany({ where: { contentId } })).count === 0) throw stalled();
    if (this.pieces.length === 0) return;
    const tail = await pack(Buffer.concat(this.pieces));
    await db.chunk.createMany({ data: [{ contentId, position: this.fullChunks, ...tail }] });
  }

  /** Leaves the chunks alone if a commit went through after all. If it fails, the sweep does the same later. */
  async discard(): Promise<void> {
    if (this.fullChunks === 0) return;
    await this.writing.catch(() => undefined);
    await dropUploads(this.hub, "content_id = $1", this.contentId).catch((err: unknown) =>
      this.hub.log.warn({ err }, "An unfinished upload is left for the sweep"),
    );
  }

  private async writeChunk(position: number, bytes: Buffer): Promise<void> {
    const { pool, clock } = this.hub;
    const { deflated, data } = await pack(bytes);
    const touch =
      position === 0
        ? "INSERT INTO upload (content_id, touched_at) VALUES ($1, $2)"
        : "UPDATE upload SET touched_at = $2 WHERE content_id = $1";
    const { rowCount } = await pool.query(
      `WITH alive AS (${touch} RETURNING content_id)
       INSERT INTO chunk (content_id, position, deflated, data) SELECT content_id, $3, $4, $5 FROM alive`,
      [this.contentId, clock.now(), position, deflated, data],
    );
    if (rowCount === 0) throw stalled();
  }
}

function stalled(): Refusal {
  return new Refusal("broken_upload", "The upload stalled for over an hour and was dropped. Send the file again.");
}

async function dropUploads(hub: Hub, where: "content_id = $1" | "touched_at < $1", value: unknown): Promise<void> {
  await hub.pool.query(
    `WITH dropped AS (DELETE FROM upload WHERE ${where} RETURNING content_id)
     DELETE FROM chunk WHERE content_id IN (SELECT content_id FROM dropped)`,
    [value],
  );
}

/** Removes the chunks of uploads whose process died. */
export async function sweepUploads(hub: Hub): Promise<void> {
  await dropUploads(hub, "touched_at < $1", later(hub.clock.now(), -ABANDONED_AFTER));
}
