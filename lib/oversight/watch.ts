import { asSystem, type Context, type Hub } from "@/lib/platform/context";
import type { Finders } from "./alerts/cause";
import { checkRules } from "./alerts/check-rules";
import { drainLane, dueLanes, type Lane } from "./deliveries/courier";
import { followChanges } from "./deliveries/follow";
import { noteService } from "./reports/outages";
import { keepRunning } from "./routine";

export interface WatchOptions {
  finders: Finders;
  /** The listeners that are taking no calls, by name, each with the reason. */
  closedListeners(ctx: Context): Promise<Map<string, string>>;
  /** Whether the rules must wait, as they must while a history is being played on another clock. */
  mustWait(ctx: Context): Promise<boolean>;
}

/**
 * What a worker does between jobs: a schedule would be up to a minute late, and a slow server would take up one of
 * the few places for jobs. All that it knows is in the database, so any number of processes may run it.
 */
export function startWatch(hub: Hub, { finders, closedListeners, mustWait }: WatchOptions): { stop(): Promise<void> } {
  const ctx = asSystem(hub);
  const stop = new AbortController();
  const busy = new Map<Lane, Promise<unknown>>();

  async function send(): Promise<void> {
    for (const lane of await dueLanes(ctx)) {
      if (busy.has(lane)) continue;
      const drained = drainLane(ctx, lane, stop.signal).catch((err: unknown) =>
        hub.log.error({ err }, "Could not deliver"),
      );
      busy.set(
        lane,
        drained.finally(() => busy.delete(lane)),
      );
    }
  }

  const routines = [
    {
      name: "check the alert rules",
      ...{ restMs: 2000, idleMs: 30_000, restRatio: 10 },
      run: async () => (await mustWait(ctx)) || checkRules(ctx, finders),
    },
    {
      name: "send emails and webhooks",
      ...{ restMs: 500, idleMs: 4000 },
      run: () => followChanges(ctx, stop.signal).finally(send),
    },
    {
      name: "note the service's availability",
      ...{ restMs: 20_000, idleMs: 10_000 },
      run: async () => noteService(ctx, await closedListeners(ctx)),
    },
  ].map((routine) => keepRunning(hub, stop.signal, routine));

  return {
    async stop() {
      stop.abort();
      await Promise.all(routines);
      await Promise.all(busy.values());
    },
  };
}
