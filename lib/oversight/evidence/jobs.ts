import type { Job } from "@/lib/platform/jobs/job";

export const evidenceJobs: Job[] = [];
