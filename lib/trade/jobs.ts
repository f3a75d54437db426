import type { ArrivalHandler } from "@/lib/mail/arrivals";
import type { Job } from "@/lib/platform/jobs/job";
import { catchUpJob } from "./follow/catch-up";
import { followEntries, followFileJob } from "./follow/follow-files";

export const tradeJobs: Job[] = [followFileJob, catchUpJob];
export const tradeArrivalHandlers: ArrivalHandler[] = [followEntries];
