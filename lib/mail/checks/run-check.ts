import { type CheckedFile, DocumentChecker } from "@/lib/formats";
import type { Database, Work } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";
import { enqueue } from "@/lib/platform/jobs/job";
import { outlineColumns, saveFindings } from "../intake/save-outline";
import type { Bytes } from "../intake/send-file";
import { inSlices } from "../store/read-content";
import { type Addressed, type Choice, chooseProfiles, profilesUsed } from "./choose-profiles";

/** Up to this size a file's messages are checked before it is routed, which takes 50 ms at the most. */
export const CHECKED_AT_ONCE = 256 * 1024;

export const CHECK_JOB = "check-file";

export interface Check {
  outline: CheckedFile;
  choices: (Choice | undefined)[];
}

/** Large files share one queue, so that they never take all the workers. */
export function requestFileCheck(work: Work, fileId: number): Promise<void> {
  return enqueue(work, CHECK_JOB, { fileId }, { key: `${CHECK_JOB} ${fileId}`, queue: CHECK_JOB });
}

export async function runCheck(bytes: Bytes, choices: Check["choices"], filename: string): Promise<Check> {
  const checker = new DocumentChecker({ filename, profileFor: (at) => choices[at]?.profile });
  for await (const slice of inSlices(bytes)) checker.push(slice);
  return { outline: checker.end(), choices };
}

/** The profiles that a stored file would be checked under now, wherever a person has routed it since. */
export async function chooseForStored(db: Database, fileId: number): Promise<Check["choices"]> {
  const { mailbox, addressedTo, interchanges, holds } = await db.file.findUniqueOrThrow({
    where: { id: fileId },
    select: {
      addressedTo: true,
      mailbox: { select: { code: true } },
      interchanges: { omit: { messages: true, secrets: true }, orderBy: { position: "asc" } },
      holds: { where: { routedTo: { not: null } }, select: { interchange: true, routedTo: true } },
    },
  });
  const routed = new Map(holds.map(({ interchange, routedTo }) => [interchange, routedTo]));
  const addressed = interchanges.map((envelope): Addressed => {
    return { envelope, from: mailbox!.code, to: routed.get(envelope.position) ?? routed.get(null) ?? addressedTo };
  });
  return chooseProfiles(db, addressed);
}

export function saveChecks(db: Database, checks: (Check & { fileId: number })[]): Promise<void> {
  const rows = checks.map(({ fileId, outline, choices }) => ({
    fileId,
    profiles: profilesUsed(outline, choices) as Prisma.JsonArray,
    fileHeaders: outline.fileHeaders,
  }));
  return upsertRows(db, "FileCheck", ["fileId"], rows);
}

/** Puts a new check in the place of a stored file's last one, with every count that follows from it. */
export async function replaceCheck(db: Database, fileId: number, check: Check): Promise<{ errorCount: number }> {
  const { errorCount, warningCount } = outlineColumns(check.outline);
  // The file's row goes first: it makes two checks of one file take turns.
  await db.file.updateMany({ where: { id: fileId }, data: { errorCount, checkPending: false } });
  // Routing's own findings, about control numbers, stay.
  await db.finding.deleteMany({ where: { fileId, NOT: { code: { startsWith: "sequence." } } } });
  const kept = await db.finding.count({ where: { fileId, severity: "warning" } });
  await db.file.updateMany({ where: { id: fileId }, data: { warningCount: warningCount + kept } });
  await saveFindings(db, [{ fileId, findings: check.outline.findings }]);
  const counts = check.outline.interchanges.map((interchange) => interchange.errorCount);
  await db.$executeRaw`
    UPDATE interchange SET error_count = given.count
    FROM unnest(${counts}::int[]) WITH ORDINALITY AS given (count, place)
    WHERE file_id = ${fileId} AND position = given.place - 1 AND error_count <> given.count`;
  await db.$executeRaw`
    UPDATE entry SET error_count = coalesce(
      (SELECT error_count FROM interchange WHERE file_id = ${fileId} AND position = entry.interchange), ${errorCount})
    WHERE file_id = ${fileId}`;
  await saveChecks(db, [{ ...check, fileId }]);
  return { errorCount };
}
