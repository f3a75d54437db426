import { type FeedbackCode, writeFeedback } from "@/lib/formats";
import { record } from "@/lib/platform/audit/record";
import { asSystem, type Work } from "@/lib/platform/context";
import type { Entry } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { wallClock } from "@/lib/platform/time";
import { postNotices } from "./post-notices";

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
  return { control: entry.number, ...entry, size: Number(entry.size) };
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
  const notices = wanted.map((subject) => {
    const name = subject.feedback!.replace(/^\$\$/, "");
    return {
      subject,
      name,
      to: subject.source,
      reference: subject.reference,
      about: subject.control || null,
      filename: `${name}.txt`,
      text: writeFeedback({ ...subject, date, time, code }),
    };
  });
  const fileIds = await postNotices(work, "feedback", notices);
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
