import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { enqueue } from "@/lib/platform/jobs/job";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { counted } from "@/lib/platform/words";
import { ARCHIVE_TURN } from "./legal-holds";
import { archiveSettings, type ArchiveSettings } from "./schemas";

export const PURGE_JOB = "purge-archive";

/** Files past their time are counted only this far. */
export const COUNTED = 1000;

const SETTING = "archive";

export interface Retention extends ArchiveSettings {
  /** Files that came before this are past their time. */
  cutOff: Date;
}

export async function readRetention(db: Database, now: Date): Promise<Retention> {
  const { years } = await readStored({ db }, SETTING, { years: 6 });
  const cutOff = new Date(now);
  cutOff.setUTCFullYear(now.getUTCFullYear() - years);
  // From 29 February it would run on into March, and take a file a day early.
  if (cutOff.getUTCMonth() !== now.getUTCMonth()) cutOff.setUTCDate(0);
  return { years, cutOff };
}

export interface Archive extends Retention {
  /** When the oldest file that is still kept came. */
  oldest: Date | null;
  /** How many are past their time, up to `COUNTED`: those that a purge must keep included. */
  pastTime: number;
  lastPurgedAt: Date | null;
}

export async function getArchive(ctx: Context): Promise<Archive> {
  authorise(ctx, "settings.read");
  const { db } = ctx;
  const retention = await readRetention(db, ctx.clock.now());
  const [oldest, pastTime, purged] = await Promise.all([
    db.file.findFirst({ where: { purgedAt: null }, select: { receivedAt: true }, orderBy: { receivedAt: "asc" } }),
    db.file.count({ where: { purgedAt: null, receivedAt: { lt: retention.cutOff } }, take: COUNTED }),
    db.file.findFirst({
      where: { purgedAt: { not: null } },
      select: { purgedAt: true },
      orderBy: { purgedAt: "desc" },
    }),
  ]);
  return { ...retention, oldest: oldest?.receivedAt ?? null, pastTime, lastPurgedAt: purged?.purgedAt ?? null };
}

export async function changeArchive(ctx: Context, input: z.input<typeof archiveSettings>): Promise<ArchiveSettings> {
  authorise(ctx, "archive.manage");
  const after = parseInput(archiveSettings, input);
  await transact(ctx, async (work) => {
    await takeTurn(work, ARCHIVE_TURN);
    const { years } = await readRetention(work.db, work.now);
    await writeStored(work, SETTING, after);
    const summary = `Set the archive to keep files for ${counted(after.years, "year")}`;
    await record(work, { action: "archive.retention-changed", subject: "settings", summary, before: { years }, after });
  });
  return after;
}

/** Where a purge has got to, among the files that are past their time. */
export interface PurgeRun {
  after?: { receivedAt: string; id: number };
}

export function enqueuePurge(work: Work, run: PurgeRun): Promise<void> {
  return enqueue(work, PURGE_JOB, run, { queue: PURGE_JOB });
}

/** Starts the purge that would otherwise run at night. */
export async function requestPurge(ctx: Context): Promise<{ summary: string }> {
  authorise(ctx, "archive.manage");
  await transact(ctx, async (work) => {
    await enqueuePurge(work, {});
    await record(work, {
      action: "archive.purge-requested",
      subject: "settings",
      summary: "Asked for a purge of the archive",
    });
  });
  return { summary: "The purge has started" };
}
