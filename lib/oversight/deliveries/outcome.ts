import { HOUR, MINUTE } from "@/lib/platform/time";

/** How long a server has for the whole of one try. */
export const TRY_MS = 15_000;

/** The waits between nine tries, about 42 hours in all. */
export const BACK_OFF = [5000, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 24 * HOUR];

export interface Outcome {
  /** `again` may go better next time, `refused` will not, and `gone` asks that no more be sent. */
  result: "sent" | "again" | "refused" | "gone";
  note: string;
  /** The wait that the server asked for, in milliseconds. */
  retryAfter?: number;
}

/** Milliseconds until the next try, or nothing if there is to be none. */
export function waitAfter({ result, retryAfter = 0 }: Outcome, tries: number): number | undefined {
  const wait = result === "again" ? BACK_OFF[tries - 1] : undefined;
  return wait && Math.max(wait, Math.min(retryAfter, BACK_OFF.at(-1)!));
}
