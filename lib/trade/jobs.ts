import type { ArrivalHandler } from "@/lib/mail/arrivals";
import type { Job } from "@/lib/platform/jobs/job";

export const tradeJobs: Job[] = [];
export const tradeArrivalHandlers: ArrivalHandler[] = [];
