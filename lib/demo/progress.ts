import { RETENTION_QUEUE } from "@/lib/mail/jobs";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import { enqueue } from "@/lib/platform/jobs/job";
import { readStored, writeStored } from "@/lib/platform/settings/settings";

export const DEMO_JOB = "load-demo";

export interface DemoProgress {
  state: "none" | "loading" | "loaded";
  /** When its history ends. */
  startedAt: string;
  done: number;
  total: number;
}

export function readDemoProgress(source: { db: Database }): Promise<DemoProgress> {
  return readStored<DemoProgress>(source, "demo", { state: "none", startedAt: "", done: 0, total: 0 });
}

export function saveDemoProgress(source: { db: Database }, progress: DemoProgress): Promise<void> {
  return writeStored(source, "demo", progress);
}

/** Whether the demo is, or now will be, in this installation. It never goes in beside real partners. */
export async function claimForDemo(work: Work): Promise<boolean> {
  await takeTurn(work, "partners");
  const progress = await readDemoProgress(work);
  if (progress.state !== "none") return true;
  if (await work.db.partner.findFirst()) return false;
  await saveDemoProgress(work, { ...progress, state: "loading", startedAt: work.now.toISOString() });
  await record(work, { action: "settings.demo-loaded", subject: "settings", summary: "Loaded the demo network" });
  return true;
}

export async function requestDemo(ctx: Context): Promise<void> {
  authorise(ctx, "settings.manage");
  await transact(ctx, async (work) => {
    if (!(await claimForDemo(work))) throw new Refusal("conflict", "The demo loads only where there are no partners.");
    // Its entries are dated weeks back, and must not expire by the real clock before their turn to be picked up.
    await enqueue(work, DEMO_JOB, {}, { key: DEMO_JOB, queue: RETENTION_QUEUE });
  });
}
