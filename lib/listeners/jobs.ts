import type { Job } from "@/lib/platform/jobs/job";
import { endOrphans } from "./guard/orphans";
import { sweepGuard } from "./guard/sweep";
import { keepHouse } from "./views/conventions/housekeeping";
import { holdStranded } from "./views/stranded";

export const listenerJobs: Job[] = [
  { name: "end-orphan-connections", schedule: "* * * * *", run: endOrphans },
  { name: "sweep-guard", schedule: "23 * * * *", run: sweepGuard },
  { name: "hold-stranded-uploads", schedule: "* * * * *", queue: "stranded-uploads", run: holdStranded },
  { name: "keep-house-in-views", schedule: "41 * * * *", run: keepHouse },
];
