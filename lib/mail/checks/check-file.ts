import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Job } from "@/lib/platform/jobs/job";
import { requestAcknowledging } from "../acks/acknowledge-entries";
import { requireFile } from "../files/get-file";
import { routeChecked } from "../holds/remedies";
import { readContent } from "../store/read-content";
import { finishCheck, recheck } from "./recheck";
import { CHECK_JOB, chooseForStored, requestFileCheck, runCheck } from "./run-check";

/** Checks a large file's messages outside any transaction, then moves on whatever was waiting for that. */
async function checkStoredFile(ctx: Context, { fileId }: { fileId: number }): Promise<void> {
  const { contentId, size, filename, checkPending } = await requireFile(ctx.db, fileId);
  if (!checkPending) return;
  const bytes = readContent(ctx, contentId, { start: 0, end: size });
  const check = await runCheck(bytes, await chooseForStored(ctx.db, fileId), filename);
  await transact(ctx, async (work) => {
    await takeTurn(work, `route file ${fileId}`);
    // Its route or a profile may have changed while it was being read.
    if (!isDeepStrictEqual(await chooseForStored(work.db, fileId), check.choices))
      return requestFileCheck(work, fileId);
    await finishCheck(work, fileId, check);
    await routeChecked(work, fileId);
    await requestAcknowledging(work, fileId);
  });
}

export const checkFileJob: Job<{ fileId: number }> = { name: CHECK_JOB, run: checkStoredFile };

/** For a file whose profile has been changed since it came. */
export async function checkFileAgain(ctx: Context, input: z.input<typeof byId>): Promise<{ pending: boolean }> {
  authorise(ctx, "mail.work");
  const { id, segmentCount } = await requireFile(ctx.db, parseInput(byId, input).id);
  if (segmentCount === 0) throw new Refusal("invalid", `File ${id} has no messages that a profile could apply to.`);
  return transact(ctx, async (work) => {
    const outcome = await recheck(work, id);
    const event = { action: "file.check-requested", subject: `file:${id}`, fileId: id };
    if (outcome.pending) await record(work, { ...event, summary: "Asked for it to be checked again" });
    return outcome;
  });
}
