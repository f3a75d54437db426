import { createHash, randomUUID } from "node:crypto";
import type { RecordFormat } from "@/lib/formats";
import { loadDirectory } from "@/lib/partners/directory";
import { HUB_CODE } from "@/lib/partners/schemas";
import type { Work } from "@/lib/platform/context";
import { insertReturning, insertRows } from "@/lib/platform/database/insert-rows";

/** A small file from the hub itself to one mailbox. */
export interface Notice {
  to: string;
  name: string;
  reference: string;
  /** The entry that it tells of. */
  about: number | null;
  filename: string;
  text: string;
}

/** Stores each notice and puts it in its mailbox, with no routing. Returns the files' numbers, in order. */
export async function postNotices(work: Work, format: RecordFormat, notices: Notice[]): Promise<number[]> {
  const { db, now } = work;
  const files = notices.map((notice) => ({ ...notice, contentId: randomUUID(), data: Buffer.from(notice.text) }));
  await db.chunk.createMany({
    data: files.map(({ contentId, data }) => ({ contentId, position: 0, deflated: false, data })),
  });
  const written = await insertReturning(
    db,
    "File",
    files.map(({ contentId, filename, data }) => ({
      contentId,
      size: data.length,
      sha256: createHash("sha256").update(data).digest("hex"),
      filename,
      channel: "hub",
      sentBy: "Postroom",
      receivedAt: now,
      format,
      encoding: "utf-8",
      segmentCount: 0,
      errorCount: 0,
      warningCount: 0,
      messageTypes: [],
      bookmarks: [],
    })),
  );
  const directory = await loadDirectory(
    db,
    notices.map(({ to }) => to),
  );
  await insertRows(
    db,
    "Entry",
    files.map(({ to, name, reference, about, data }, at) => ({
      mailboxId: directory.mailbox(to)!.id,
      state: "waiting",
      source: HUB_CODE,
      destination: to,
      name,
      reference,
      fileId: written[at]!.id,
      start: 0,
      size: data.length,
      about,
      createdAt: now,
      waitingSince: now,
    })),
  );
  return written.map(({ id }) => id);
}
