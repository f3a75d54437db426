import { asSystem, type Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { isRefusal } from "@/lib/platform/errors";
import type { Job } from "@/lib/platform/jobs/job";
import { ManualClock } from "@/lib/platform/time";
import { planAlertHistory } from "./alert-history";
import { planAs2History } from "./as2-history";
import { planCpsHistory } from "./cps-history";
import { planHubHistory } from "./hub-history";
import { planLinkHistory } from "./link-history";
import { claimForDemo, DEMO_JOB, readDemoProgress, saveDemoProgress } from "./progress";
import { Script } from "./script";
import { planTradeHistory } from "./trade-history";

/** Plays the history through the same use cases as real traffic, on a clock of its own. */
async function play(ctx: Context): Promise<void> {
  const progress = await readDemoProgress(ctx);
  if (progress.state !== "loading") return;
  const script = new Script(new Date(progress.startedAt));
  planHubHistory(script);
  planCpsHistory(script);
  planTradeHistory(script);
  planLinkHistory(script);
  planAs2History(script);
  planAlertHistory(script);
  const steps = script.inOrder();

  const clock = new ManualClock(script.now);
  for (const [at, step] of steps.entries()) {
    if (at < progress.done) continue;
    clock.set(step.at);
    await step.run(asSystem({ ...ctx, clock }, "Demo")).catch((error: unknown) => {
      // After a crash, the first step may have been done already.
      if (at !== progress.done || !isRefusal(error) || error.code !== "conflict") throw error;
    });
    const state = at + 1 === steps.length ? "loaded" : "loading";
    await saveDemoProgress(ctx, { ...progress, state, done: at + 1, total: steps.length });
  }
  ctx.live.announce();
}

/** Of two processes that were both asked for the demo, the second waits and then finds it loaded. */
async function playAlone(ctx: Context): Promise<void> {
  const client = await ctx.pool.connect();
  try {
    await client.query("SELECT pg_advisory_lock(hashtextextended('demo', 0))");
    await play(ctx);
  } finally {
    client.release(true);
  }
}

export const demoJob: Job = { name: DEMO_JOB, run: playAlone };

/** The demo works CPS on its own clock. A job on the real one would find weeks of it overdue. */
export function unlessDemoIsLoading<Input>(
  work: (ctx: Context, input: Input) => Promise<unknown>,
): (ctx: Context, input: Input) => Promise<void> {
  return async (ctx, input) => {
    if ((await readDemoProgress(ctx)).state !== "loading") await work(ctx, input);
  };
}

/** Returns false if the installation has partners of its own. */
export async function loadDemoIfEmpty(ctx: Context, onLoad: () => void): Promise<boolean> {
  if (!(await transact(ctx, claimForDemo))) return false;
  if ((await readDemoProgress(ctx)).state === "loading") onLoad();
  await playAlone(ctx);
  return true;
}
