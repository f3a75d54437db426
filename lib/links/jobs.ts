import type { ArrivalHandler } from "@/lib/mail/arrivals";
import type { Job } from "@/lib/platform/jobs/job";

export const linkJobs: Job[] = [];
export const linkArrivalHandlers: ArrivalHandler[] = [];
