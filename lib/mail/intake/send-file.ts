import { type Address, requireMailboxes } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Hub, Work } from "@/lib/platform/context";
import { gathered } from "@/lib/platform/database/gather";
import { transact } from "@/lib/platform/database/transact";
import { isRefusal, parseInput, Refusal } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { formatCount, formatSize } from "@/lib/platform/words";
import { ContentWriter } from "../store/write-content";
import {
  type Arrival,
  checkAtOnce,
  type Checked,
  commitFiles,
  type Handing,
  type ReadOptions,
  type Receipt,
} from "./commit-file";
import { Examiner, type Layout } from "./examiner";
import { rush } from "./rush";
import { type Channel, DEFAULT_NAME, type SendOptions, sendOptions } from "./schemas";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Sending extends SendOptions {
  /** The code of the mailbox that hands the file in. */
  mailbox: string;
  channel: Channel;
  bytes: Bytes;
  /** What the sender says that it will send, where its protocol says so. */
  size?: number;
  layout?: Layout;
  /** Runs in the file's transaction, so that what a protocol remembers of it stands or falls with it. It may run again after a rollback. */
  alongside?(work: Work, receipt: Receipt): Promise<void>;
}

const GATHERED_UP_TO = 32 * 1024;

const findSender = gathered(async (hub, codes: string[]) => {
  const [senders, { maxFileMiB }] = await Promise.all([requireMailboxes(hub.db, codes), readSettings(hub)]);
  return senders.map((sender) => ({ sender, limit: maxFileMiB * 1024 * 1024 }));
});

function tooLarge(limit: number): Refusal {
  return new Refusal("too_large", `The file is larger than the limit of ${formatSize(limit)}, so nothing was kept.`);
}

function cutOff(received: number): Refusal {
  const after = `The upload broke off after ${formatCount(received)} bytes`;
  return new Refusal("broken_upload", `${after}, so nothing was kept. Send the file again.`);
}

/** Tells a failure of the sender's stream from a failure of the store that reads it. */
async function* fromSender(bytes: Bytes, content: ContentWriter): AsyncGenerator<Uint8Array> {
  try {
    yield* bytes;
  } catch (error) {
    // A stream that unpacks what was sent may find it unfit.
    throw isRefusal(error) && error.code === "invalid" ? error : cutOff(content.size);
  }
}

async function receive(
  content: ContentWriter,
  { bytes, size, layout }: Sending,
  limit: number,
  filename?: string,
): Promise<Arrival> {
  const examiner = new Examiner(filename, layout);
  for await (const piece of fromSender(bytes, content)) {
    if (content.size + piece.length > limit) throw tooLarge(limit);
    examiner.push(piece);
    await content.write(piece);
  }
  if (size !== undefined && content.size < size) throw cutOff(content.size);
  if (content.size === 0) throw new Refusal("empty_file", "The file is empty, so there is nothing to send.");
  return { content, sha256: await content.finish(), ...examiner.end() };
}

/** A send that failed on the way leaves a line in the sender's done log, and nothing else. */
async function logFailure(work: Work, sender: Address, options: ReadOptions, note: string): Promise<void> {
  const { number } = await work.db.entry.create({
    data: {
      mailboxId: sender.id,
      state: "send_failed",
      source: sender.code,
      destination: options.to ?? "",
      name: options.name ?? DEFAULT_NAME,
      reference: options.reference ?? "",
      start: 0,
      size: 0,
      note,
      createdAt: work.now,
      completedAt: work.now,
      completedBy: work.actor.name,
    },
  });
  const summary = `Failed to send ${options.filename ?? "a file"} from ${sender.code}. ${note}`;
  await record(work, { action: "entry.send-failed", subject: `entry:${number}`, summary });
}

/** Streams a file into the store, and runs `commit`. If either fails, nothing of it is kept. */
export async function takeIn<Result>(
  ctx: Context,
  sending: Sending,
  commit: (handing: Handing) => Promise<Result>,
): Promise<Result> {
  authorise(ctx, "mail.work");
  const options = { channel: sending.channel, ...parseInput(sendOptions, sending) };
  const { sender, limit } = await findSender(ctx, sending.mailbox);
  if ((sending.size ?? 0) > limit) throw tooLarge(limit);

  const content = new ContentWriter(ctx);
  try {
    const arrival = await receive(content, sending, limit, options.filename);
    return await commit({ sender, options, arrival, by: ctx.actor });
  } catch (error) {
    await content.discard();
    if (isRefusal(error) && error.code === "broken_upload") {
      await transact(ctx, (work) => logFailure(work, sender, options, error.message));
    }
    throw error;
  }
}

type Handed = Handing & Pick<Sending, "alongside">;

function commitAll(hub: Hub, handings: Checked<Handed>[]): Promise<Receipt[]> {
  rush.noteCommit(handings.length);
  return transact({ ...hub, actor: handings[0]!.by }, async (work) => {
    const receipts = await commitFiles(work, handings);
    for (const [at, { by, alongside }] of handings.entries()) await alongside?.({ ...work, actor: by }, receipts[at]!);
    return receipts;
  });
}

/** Small files that come at once share a transaction, and so its queries, its locks and its wait for the disk. */
const commitGathered = gathered(commitAll);

/** While the database commits one batch, this process checks the next. */
const checkGathered = gathered((hub, handings: Handed[]) => checkAtOnce(hub.db, handings));

/** The one way in: stores, checks and routes a file, and answers only when all of that is committed. */
export function sendFile(ctx: Context, sending: Sending): Promise<Receipt> {
  return takeIn(ctx, sending, async (given) => {
    const handing = { alongside: sending.alongside, ...given };
    if (given.arrival.content.size <= GATHERED_UP_TO) return commitGathered(ctx, await checkGathered(ctx, handing));
    return (await commitAll(ctx, await checkAtOnce(ctx.db, [handing])))[0]!;
  });
}
