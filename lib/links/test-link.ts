import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import type { TestedSite } from "./carrier";
import { CARRIERS } from "./carriers";
import { recordOnLink } from "./control-link";
import { asFault } from "./faults";
import { loadLink } from "./load-link";
import { type LogLine, type Step, StepLog } from "./step-log";

/** A person is waiting. */
const MOST_SECONDS = 20;

export interface SiteTest {
  label: string;
  /** The name of the step that failed, if one did. */
  failedStep: string | null;
  fault: string | null;
  steps: Step[];
  lines: LogLine[];
}

async function runTest(ctx: Context, { label, test }: TestedSite): Promise<SiteTest> {
  const log = new StepLog();
  const fault = await test(log, AbortSignal.timeout(3 * MOST_SECONDS * 1000)).then(
    () => null,
    (error: unknown) => asFault(error, ctx.log).message,
  );
  const failedStep = (fault && log.steps.findLast(({ failed }) => failed)?.name) ?? null;
  return { label, failedStep, fault, steps: log.steps, lines: log.lines };
}

/** Tries every site step by step, and delivers nothing. */
export async function testLink(ctx: Context, input: z.input<typeof byId>): Promise<{ ok: boolean; sites: SiteTest[] }> {
  authorise(ctx, "transfers.work");
  const link = await loadLink(ctx.db, parseInput(byId, input).id);
  link.options.timeoutSeconds = Math.min(link.options.timeoutSeconds, MOST_SECONDS);
  const sites = await Promise.all(CARRIERS[link.kind].tests(ctx, link).map((site) => runTest(ctx, site)));
  const fault = sites.find((site) => site.fault)?.fault;
  await transact(ctx, (work) => recordOnLink(work, link, "tested", `Tested #. ${fault ?? "It works."}`));
  return { ok: !fault, sites };
}
