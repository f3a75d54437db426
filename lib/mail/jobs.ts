import type { Job } from "@/lib/platform/jobs/job";
import { acknowledgeEntries, acknowledgeJob } from "./acks/acknowledge-entries";
import type { ArrivalHandler } from "./arrivals";
import { checkFileJob } from "./checks/check-file";
import { checkEntries, checkQueuesJob } from "./delivery/check-entries";
import { deliveryAckJob } from "./delivery/delivery-acks";
import { expireEntries } from "./queues/expire-entries";
import { sweepUploads } from "./store/write-content";

/** A job that must not run while entries expire takes this queue. */
export const RETENTION_QUEUE = "retention";

/** What the hub itself does about entries that have begun to wait. */
export const mailArrivalHandlers: ArrivalHandler[] = [checkEntries, acknowledgeEntries];

export const mailJobs: Job[] = [
  acknowledgeJob,
  checkFileJob,
  checkQueuesJob,
  deliveryAckJob,
  { name: "expire-entries", schedule: "* * * * *", queue: RETENTION_QUEUE, run: expireEntries },
  { name: "sweep-uploads", schedule: "*/15 * * * *", run: sweepUploads },
];
