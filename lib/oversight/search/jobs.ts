import type { Job } from "@/lib/platform/jobs/job";
import { INDEX_JOB } from "./backlog";
import { indexBacklog } from "./index-backlog";
import { indexLargeFile, LARGE_FILE_JOB } from "./index-files";

export const searchJobs: Job[] = [
  { name: INDEX_JOB, queue: INDEX_JOB, followsChanges: true, schedule: "* * * * *", run: indexBacklog },
  { name: LARGE_FILE_JOB, run: indexLargeFile },
];
