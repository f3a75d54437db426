import { cpsArrivalHandler, cpsRoundJob } from "@/lib/cps/jobs";
import { demoJob, unlessDemoIsLoading } from "@/lib/demo/load-demo";
import { arrivalJob } from "@/lib/mail/arrivals";
import { mailArrivalHandlers, mailJobs } from "@/lib/mail/jobs";
import { sweepAccess } from "@/lib/platform/access/sessions";
import type { Job } from "@/lib/platform/jobs/job";

export const ALL_JOBS: Job[] = [
  { name: "sweep-access", schedule: "7 * * * *", run: sweepAccess },
  ...mailJobs,
  { ...cpsRoundJob, run: unlessDemoIsLoading(cpsRoundJob.run) },
  arrivalJob([...mailArrivalHandlers, unlessDemoIsLoading(cpsArrivalHandler)]),
  demoJob,
];
