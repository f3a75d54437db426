import { sealEvents } from "@/lib/platform/audit/seal-events";
import type { Job } from "@/lib/platform/jobs/job";
import { PURGE_JOB } from "./archive";
import { purgeArchive } from "./purge";

const SEAL_JOB = "seal-events";

export const evidenceJobs: Job[] = [
  { name: SEAL_JOB, queue: SEAL_JOB, followsChanges: true, schedule: "* * * * *", run: (ctx) => sealEvents(ctx) },
  { name: PURGE_JOB, queue: PURGE_JOB, schedule: "40 2 * * *", run: purgeArchive },
];
