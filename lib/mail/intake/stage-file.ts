import { createHash } from "node:crypto";
import { requireMailbox } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { isRefusal, parseInput, Refusal } from "@/lib/platform/errors";
import type { PartUpload, Prisma } from "@/lib/platform/generated/client";
import type { Withholding } from "../holds/reasons";
import { readContent } from "../store/read-content";
import { CHUNK_SIZE, type Content } from "../store/write-content";
import { type Arrival, commitFile, type Receipt } from "./commit-file";
import { Examiner } from "./examiner";
import { sendOptions } from "./schemas";
import { type Sending, takeIn } from "./send-file";

/** All of a sending that can be stored. */
export type Addressing = Omit<Sending, "bytes" | "size" | "alongside">;

export interface Staged extends PartUpload {
  /** Known only to the process that took it in. Without it the bytes are read again. */
  arrival?: Arrival;
}

export function stagedBytes(
  ctx: Context,
  { contentId, size }: PartUpload,
  end = Number(size),
): AsyncIterable<Uint8Array> {
  return readContent(ctx, contentId, { start: 0, end });
}

function storedContent(contentId: string, size: number, pieces: Uint8Array[]): Content {
  return { contentId, size, inMemory: () => pieces, isUnwritten: false, commit: () => Promise.resolve() };
}

/** Drops those that are still staged, bytes and all. */
export async function dropStaged({ db }: Work, where: Prisma.PartUploadWhereInput): Promise<void> {
  for (const { id, contentId } of await db.partUpload.findMany({ where })) {
    // If it has just been published, the bytes are a file's.
    if ((await db.partUpload.deleteMany({ where: { id } })).count > 0)
      await db.chunk.deleteMany({ where: { contentId } });
  }
}

/** Makes room for an upload under a temporary name, which replaces any that has it. */
export async function freePath(work: Work, place: { mailboxId: number; path: string }): Promise<void> {
  await takeTurn(work, `stage ${place.mailboxId} ${place.path}`);
  await dropStaged(work, place);
}

/** Commits an upload's bytes without making them a file, so that they outlast a crash and nobody can collect them. */
export function stageFile(
  ctx: Context,
  sending: Omit<Sending, "alongside">,
  place: Pick<PartUpload, "mailboxId" | "path" | "connectionId">,
): Promise<Staged> {
  const { bytes, size, ...addressing } = sending;
  return takeIn(ctx, sending, ({ arrival }) =>
    transact(ctx, async (work) => {
      const { content } = arrival;
      if (place.path !== null) await freePath(work, { mailboxId: place.mailboxId, path: place.path });
      await content.commit(work.db);
      const json = { sending: addressing as object, actor: { ...work.actor } };
      const data = { ...place, ...json, contentId: content.contentId, size: content.size, stagedAt: work.now };
      const stored = storedContent(content.contentId, content.size, content.inMemory());
      return { ...(await work.db.partUpload.create({ data })), arrival: { ...arrival, content: stored } };
    }),
  );
}

async function examineAgain(ctx: Context, staged: Staged, { filename, layout }: Addressing): Promise<Arrival> {
  const [hash, examiner, size] = [createHash("sha256"), new Examiner(filename, layout), Number(staged.size)];
  const pieces: Uint8Array[] = [];
  for await (const piece of stagedBytes(ctx, staged)) {
    hash.update(piece);
    examiner.push(piece);
    if (size < CHUNK_SIZE) pieces.push(piece);
  }
  const content = storedContent(staged.contentId, size, pieces);
  return { ...examiner.end(), content, sha256: hash.digest("hex") };
}

/** Makes it a file and routes it, or with `withheld` holds it. Of two who try, only the first does. */
export async function publishStaged(
  ctx: Context,
  staged: Staged,
  change: { addressing?: Addressing; withheld?: Withholding } = {},
): Promise<Receipt> {
  authorise(ctx, "mail.work");
  const addressing = change.addressing ?? (staged.sending as unknown as Addressing);
  const options = { ...parseInput(sendOptions, addressing), channel: addressing.channel };
  const sender = await requireMailbox(ctx.db, addressing.mailbox);
  const arrival =
    staged.arrival ??
    (await examineAgain(ctx, staged, addressing).catch((error: unknown) => {
      // Nobody is left to be told that it does not fit its layout, so it is held as it came.
      if (!change.withheld || !isRefusal(error)) throw error;
      return examineAgain(ctx, staged, { ...addressing, layout: undefined });
    }));
  return transact(ctx, async (work) => {
    const { count } = await work.db.partUpload.deleteMany({ where: { id: staged.id } });
    if (count === 0) throw new Refusal("conflict", "That upload has already been sent, replaced, or held for staff.");
    return commitFile(work, sender, options, { ...arrival, withheld: change.withheld });
  });
}
