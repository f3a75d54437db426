import { setTimeout as sleep } from "node:timers/promises";
import type { Hub } from "@/lib/platform/context";

interface Routine {
  name: string;
  /** It runs after any change, but rests at least this long between runs. */
  restMs: number;
  /** It runs this long after its rest even if nothing has changed, for what time alone brings about. */
  idleMs: number;
  /** It also rests for this many times as long as its runs take, so that slow work cannot crowd out the rest. */
  restRatio?: number;
  run(): Promise<unknown>;
}

/** Settles once it has been stopped and its last run has ended. A run that fails is logged, and the next goes ahead. */
export async function keepRunning(hub: Hub, stopping: AbortSignal, routine: Routine): Promise<void> {
  const { name, restMs, idleMs, restRatio = 0 } = routine;
  const pause = (ms: number, signal: AbortSignal): Promise<void> =>
    sleep(ms, undefined, { signal }).catch(() => undefined);
  let woken = new AbortController();
  const wake = (): void => woken.abort();
  const unsubscribe = hub.live.subscribe(wake);
  stopping.addEventListener("abort", wake);
  let lastTook = 0;
  while (!stopping.aborted) {
    woken = new AbortController();
    const began = performance.now();
    await routine.run().catch((err: unknown) => hub.log.error({ err }, `Could not ${name}`));
    const took = performance.now() - began;
    // One slow run says more of the machine than of the work.
    await pause(Math.max(restMs, restRatio * Math.min(took, lastTook)), stopping);
    lastTook = took;
    await pause(idleMs, woken.signal);
  }
  unsubscribe();
}
