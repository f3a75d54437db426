import type { Job } from "@/lib/platform/jobs/job";
import { expireEntries } from "./queues/expire-entries";
import { sweepUploads } from "./store/write-content";

export const mailJobs: Job[] = [
  { name: "expire-entries", schedule: "* * * * *", run: expireEntries },
  { name: "sweep-uploads", schedule: "*/15 * * * *", run: sweepUploads },
];
