import type { z } from "zod";
import type { SegmentChange } from "@/lib/formats/viewing";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Prisma } from "@/lib/platform/generated/client";
import { CHECKED_AT_ONCE, chooseForStored, runCheck } from "../checks/run-check";
import { requireFile, type StoredFile } from "../files/get-file";
import { openStore } from "../files/view-file";
import type { Receipt } from "../intake/commit-file";
import { postFile } from "../intake/post-file";
import { moveEntries } from "../queues/move-entries";
import { TRANSITIONS } from "../queues/states";
import { type Plan, planCorrection } from "./plan-correction";
import { type Change, correction, correctionDraft } from "./schemas";

export interface CorrectionPreview {
  changes: SegmentChange[];
  /** What resending would do, a sentence each. */
  effects: string[];
  /** The errors that would be left. Unknown for a large file. */
  errorsLeft?: string[];
}

/** The holds or entries of the parts that are replaced. */
function replaced(fileId: number, { interchanges }: Plan): { fileId: number; interchange?: { in: number[] } } {
  return { fileId, interchange: interchanges.length > 0 ? { in: interchanges } : undefined };
}

async function refuseSecond(db: Database, originalId: number, plan: Plan): Promise<void> {
  const earlier = (await db.correction.findMany({ where: { originalId } })).find(
    ({ interchanges }) => interchanges.length === 0 || interchanges.some((at) => plan.interchanges.includes(at)),
  );
  if (!earlier) return;
  throw new Refusal("conflict", `This was already corrected, as file ${earlier.fileId}. Correct that file instead.`);
}

async function prepare(ctx: Context, id: number, changes: Change[]): Promise<{ file: StoredFile; plan: Plan }> {
  const file = await requireFile(ctx.db, id);
  if (file.channel === "ack") throw new Refusal("invalid", "An acknowledgement that Postroom wrote is not corrected.");
  const plan = await planCorrection(ctx, file, await openStore(ctx, file), changes);
  await refuseSecond(ctx.db, id, plan);
  return { file, plan };
}

export async function previewCorrection(
  ctx: Context,
  input: z.input<typeof correctionDraft>,
): Promise<CorrectionPreview> {
  authorise(ctx, "mail.work");
  const { id, changes } = parseInput(correctionDraft, input);
  const { file, plan } = await prepare(ctx, id, changes);
  const where = replaced(id, plan);
  const held = await ctx.db.hold.count({ where: { ...where, state: "open" } });
  const entries = await ctx.db.entry.findMany({ where: { ...where, about: null }, orderBy: { number: "asc" } });
  const effects = [
    plan.interchanges.length > 0 && "Only the interchanges that are changed are sent again.",
    held > 0 && "The original's hold ends, and the original is not delivered.",
    ...entries.map(({ number, destination, state, completedAt }) =>
      completedAt === null
        ? `Entry ${number} is withdrawn from ${destination}.`
        : state === "picked_up" &&
          `${destination} has already picked up entry ${number}. Tell them, as their system may take this for a duplicate.`,
    ),
  ].filter((effect) => effect !== false);
  if (plan.bytes.length > CHECKED_AT_ONCE) return { changes: plan.changes, effects };

  const all = await chooseForStored(ctx.db, id);
  const choices = plan.interchanges.length > 0 ? plan.interchanges.map((at) => all[at]) : all;
  const { findings } = (await runCheck([plan.bytes], choices, file.filename)).outline;
  const errorsLeft = findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
  return { changes: plan.changes, effects, errorsLeft };
}

/** Sends a changed copy of a file as its sender did, in the place of whatever of the original is held or pending. */
export async function correctFile(ctx: Context, input: z.input<typeof correction>): Promise<Receipt> {
  authorise(ctx, "mail.work");
  const { id, changes, reason } = parseInput(correction, input);
  const { file, plan } = await prepare(ctx, id, changes);
  return transact(ctx, async (work) => {
    const { db, now, actor } = work;
    await takeTurn(work, `route file ${id}`);
    await refuseSecond(db, id, plan);
    const where = replaced(id, plan);
    const closed = { state: "discarded", closedAt: now, closedBy: actor.name } as const;
    const ended = await db.hold.updateManyAndReturn({ where: { ...where, state: "open" }, data: closed });
    const pending = await db.entry.findMany({ where: { ...where, completedAt: null }, select: { number: true } });
    const withdraw = { ...TRANSITIONS.delete, summary: "Withdrew #, to send a correction" };
    await moveEntries(
      work,
      pending.map(({ number }) => number),
      withdraw,
    );

    // A receiver that a person chose for all of it holds for the correction too.
    const chosen = (await db.hold.findMany({ where, select: { routedTo: true } })).map(({ routedTo }) => routedTo);
    const agreed = chosen.length === Math.max(plan.interchanges.length, 1) && new Set(chosen).size === 1;
    const posting = {
      mailbox: file.mailbox!.code,
      to: (agreed ? chosen[0] : null) ?? file.addressedTo ?? "",
      name: file.name ?? "",
      reference: file.reference ?? "",
      feedback: file.feedback ?? "",
      filename: file.filename,
      bytes: plan.bytes,
    };
    const receipt = await postFile(work, posting, { channel: "correction", corrects: [...file.corrects, id] });
    const { fileId } = receipt;
    const kept = plan.changes as unknown as Prisma.InputJsonValue;
    await db.correction.create({
      data: { fileId, originalId: id, interchanges: plan.interchanges, reason, changes: kept },
    });
    await record(work, [
      ...ended.map((hold) => ({
        action: "hold.replaced",
        subject: `hold:${hold.id}`,
        fileId: id,
        summary: "Ended its hold, to send a correction",
      })),
      {
        action: "file.corrected",
        subject: `file:${id}`,
        fileId: id,
        summary: `Corrected it as file ${fileId}: ${reason}`,
      },
      { action: "file.correction", subject: `file:${fileId}`, fileId, summary: `Made it from file ${id}: ${reason}` },
    ]);
    return receipt;
  });
}
