import { createHash, randomUUID } from "node:crypto";
import { type FeedbackCode, writeFeedback } from "@/lib/formats";
import { loadDirectory } from "@/lib/partners/directory";
import { HUB_CODE } from "@/lib/partners/schemas";
import { record } from "@/lib/platform/audit/record";
import { asSystem, type Work } from "@/lib/platform/context";
import { insertReturning, insertRows } from "@/lib/platform/database/insert-rows";
import type { Entry } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { wallClock } from "@/lib/platform/time";

/** Cancelled, purged and not delivered. */
const FAILURES: FeedbackCode[] = ["003", "004", "007", "011"];
const FAILURES_ONLY = "$$";

/** The delivery that a feedback file tells its source about. */
export interface FeedbackSubject {
  /** The name that the source asked for, or null if it wants none. */
  feedback: string | null;
  source: string;
  destination: string;
  name: string;
  reference: string;
  /** The entry's number, or 0 for something held before it had one. */
  control: number;
  size: number;
  fileId: number | null;
}

export function aboutEntry(entry: Entry): FeedbackSubject {
  return { ...entry, control: entry.number, size: Number(entry.size) };
}

async function writeFiles(work: Work, files: { filename: string; bytes: Buffer<ArrayBuffer> }[]): Promise<number[]> {
  const contentIds = files.map(() => randomUUID());
  await work.db.chunk.createMany({
    data: files.map(({ bytes }, at) => ({ contentId: contentIds[at]!, position: 0, deflated: false, data: bytes })),
  });
  const written = await insertReturning(
    work.db,
    "File",
    files.map(({ filename, bytes }, at) => ({
      contentId: contentIds[at]!,
      size: bytes.length,
      sha256: createHash("sha256").update(bytes).digest("hex"),
      filename,
      channel: "hub",
      sentBy: "Postroom",
      receivedAt: work.now,
      format: "feedback",
      encoding: "utf-8",
      segmentCount: 0,
      errorCount: 0,
      warningCount: 0,
      messageTypes: [],
      bookmarks: [],
    })),
  );
  return written.map(({ id }) => id);
}

/** Written in the transaction of the change itself, so each change is told exactly once and in order. */
export async function sendFeedback(
  work: Work,
  code: FeedbackCode,
  subjects: FeedbackSubject[],
  { failure } = { failure: FAILURES.includes(code) },
): Promise<void> {
  const wanted = subjects.filter(({ feedback }) => feedback && (failure || !feedback.startsWith(FAILURES_ONLY)));
  if (wanted.length === 0) return;
  const { day, time } = wallClock(work.now, (await readSettings(work)).timeZone);
  const date = `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
  const directory = await loadDirectory(
    work.db,
    wanted.map(({ source }) => source),
  );

  const notices = wanted.map((subject) => {
    const name = subject.feedback!.replace(/^\$\$/, "");
    return {
      subject,
      name,
      filename: `${name}.txt`,
      bytes: Buffer.from(writeFeedback({ ...subject, date, time, code })),
    };
  });
  const fileIds = await writeFiles(work, notices);
  await insertRows(
    work.db,
    "Entry",
    notices.map(({ subject, name, bytes }, at) => ({
      mailboxId: directory.mailbox(subject.source)!.id,
      state: "waiting",
      source: HUB_CODE,
      destination: subject.source,
      name,
      reference: subject.reference,
      fileId: fileIds[at],
      start: 0,
      size: bytes.length,
      about: subject.control || null,
      createdAt: work.now,
      waitingSince: work.now,
    })),
  );
  await record(
    asSystem(work),
    notices.flatMap(({ subject }, at) =>
      // One event for the timeline of the feedback file, and one for that of the file that it is about.
      [fileIds[at], subject.fileId].map((fileId) => ({
        action: "file.feedback-written",
        subject: `file:${fileIds[at]}`,
        fileId,
        summary: `Told ${subject.source} of status ${code} in feedback file ${fileIds[at]}`,
      })),
    ),
  );
}
