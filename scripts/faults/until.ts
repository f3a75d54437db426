import { setTimeout as sleep } from "node:timers/promises";

/** Far more than any recovery needs, on a slow machine too. */
export const PATIENCE_MS = 90_000;
const POLL_MS = 200;

/** Says whether the condition came true in time. One that throws is asked again. */
export async function until(condition: () => unknown): Promise<boolean> {
  for (const end = performance.now() + PATIENCE_MS; performance.now() < end; await sleep(POLL_MS)) {
    if (
      await Promise.resolve()
        .then(condition)
        .catch(() => false)
    )
      return true;
  }
  return false;
}
