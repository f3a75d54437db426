import type { Job } from "@/lib/platform/jobs/job";
import { sweepDeliveries } from "../deliveries/delivery-log";
import { countFigures, recountFigures } from "../reports/figures";

/** What cannot wait for the next minute is done by `startWatch`. */
export const alertJobs: Job[] = [
  { name: "count-figures", schedule: "* * * * *", run: countFigures },
  { name: "recount-figures", schedule: "41 2 * * *", run: recountFigures },
  { name: "sweep-deliveries", schedule: "23 * * * *", run: sweepDeliveries },
];
