import type { Job } from "@/lib/platform/jobs/job";

export const searchJobs: Job[] = [];
