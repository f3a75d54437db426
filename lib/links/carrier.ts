import type { Context } from "@/lib/platform/context";
import type { Entry } from "@/lib/platform/generated/client";
import type { LoadedLink } from "./load-link";
import type { StepLog } from "./step-log";
import type { Run } from "./transfers/run";

/** How an attempt ended, if it threw no `Fault`. The note is shown with the transfer. */
export type Handover =
  | { state: "done"; note?: string }
  /** It was handed over, and `settleTransfer` will say what came of it. At `dueAt` it fails as overdue. */
  | { state: "awaiting"; dueAt: Date; note?: string }
  /** It is not this link's to carry, and stays in its mailbox for pickup. */
  | { state: "skipped"; note: string };

export interface TestedSite {
  /** Such as "Primary site". */
  label: string;
  /** Goes through every step of a transfer without delivering anything, or throws a `Fault`. */
  test(log: StepLog, signal: AbortSignal): Promise<void>;
}

/** What a kind of link does. The queues, retries, commands, logs and pages are the same for all. */
export interface Carrier {
  push(run: Run, entry: Entry): Promise<Handover>;
  tests(ctx: Context, link: LoadedLink): TestedSite[];
}
