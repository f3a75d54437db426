import { cpsArrivalHandler, cpsCatchUpJob, cpsRoundJob } from "@/lib/cps/jobs";
import { demoJob, unlessDemoIsLoading } from "@/lib/demo/load-demo";
import { as2Jobs } from "@/lib/links/as2/jobs";
import { linkArrivalHandlers, linkJobs } from "@/lib/links/jobs";
import { listenerJobs } from "@/lib/listeners/jobs";
import { arrivalJob } from "@/lib/mail/arrivals";
import { rush } from "@/lib/mail/intake/rush";
import { mailArrivalHandlers, mailJobs } from "@/lib/mail/jobs";
import { alertJobs } from "@/lib/oversight/alerts/jobs";
import { evidenceJobs } from "@/lib/oversight/evidence/jobs";
import { searchJobs } from "@/lib/oversight/search/jobs";
import { sweepAccess } from "@/lib/platform/access/sessions";
import { sweepKeysJob } from "@/lib/platform/idempotency";
import type { Job } from "@/lib/platform/jobs/job";
import { tradeArrivalHandlers, tradeJobs } from "@/lib/trade/jobs";

export const ALL_JOBS: Job[] = [
  { name: "sweep-access", schedule: "7 * * * *", run: sweepAccess },
  sweepKeysJob,
  ...mailJobs,
  ...listenerJobs,
  ...linkJobs,
  ...as2Jobs,
  ...tradeJobs,
  ...searchJobs,
  ...evidenceJobs,
  ...alertJobs,
  { ...cpsCatchUpJob, run: unlessDemoIsLoading(cpsCatchUpJob.run) },
  { ...cpsRoundJob, run: unlessDemoIsLoading(cpsRoundJob.run) },
  arrivalJob([...mailArrivalHandlers, cpsArrivalHandler, ...tradeArrivalHandlers, ...linkArrivalHandlers]),
  demoJob,
];

export function afterRush(job: Job): Job {
  return { ...job, run: (...given) => rush.standBack().then(() => job.run(...given)) };
}
