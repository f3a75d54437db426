import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import { counted } from "@/lib/platform/words";
import { readSmallContent } from "../store/read-content";
import { loadCheck } from "./choose-profiles";
import { type Check, CHECKED_AT_ONCE, chooseForStored, replaceCheck, requestFileCheck, runCheck } from "./run-check";

export async function finishCheck(work: Work, fileId: number, check: Check): Promise<void> {
  const { errorCount } = await replaceCheck(work.db, fileId, check);
  const summary = `Checked its messages: ${errorCount === 0 ? "no errors" : counted(errorCount, "error")}`;
  await record(work, { action: "file.checked", subject: `file:${fileId}`, fileId, summary });
}

/** Checks a stored file under the profiles that apply now: a small one at once, and a large one in a job. */
export async function recheck(work: Work, fileId: number): Promise<{ pending: boolean }> {
  const { db } = work;
  const where = { id: fileId };
  const file = await db.file.findUniqueOrThrow({ where, select: { size: true, contentId: true, filename: true } });
  if (file.size > CHECKED_AT_ONCE) {
    await db.file.updateMany({ where, data: { checkPending: true } });
    await requestFileCheck(work, fileId);
    return { pending: true };
  }
  const bytes = await readSmallContent(db, file.contentId);
  await finishCheck(work, fileId, await runCheck([bytes], await chooseForStored(db, fileId), file.filename));
  return { pending: false };
}

/** A held file may only now have a known receiver, whose profile it has not been checked under. */
export async function recheckForNewRoutes(work: Work, fileIds: number[]): Promise<void> {
  const where = { id: { in: fileIds }, segmentCount: { gt: 0 } };
  for (const { id } of await work.db.file.findMany({ where, select: { id: true }, orderBy: { id: "asc" } })) {
    const [choices, { profiles }] = [await chooseForStored(work.db, id), await loadCheck(work.db, id)];
    const chosenBefore = (at: number): string | undefined => profiles[at]?.mailbox && profiles[at].id;
    if (choices.some((choice, at) => choice?.profile.id !== chosenBefore(at))) await recheck(work, id);
  }
}
