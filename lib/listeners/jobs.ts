import type { Job } from "@/lib/platform/jobs/job";
import { endOrphans } from "./guard/orphans";
import { sweepGuard } from "./guard/sweep";

export const listenerJobs: Job[] = [
  { name: "end-orphan-connections", schedule: "* * * * *", run: endOrphans },
  { name: "sweep-guard", schedule: "23 * * * *", run: sweepGuard },
];
