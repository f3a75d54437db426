import type { Prisma, TransferState } from "@/lib/platform/generated/client";
import { HOUR, MINUTE } from "@/lib/platform/time";

export type { TransferState };

export const TRANSFER_STATES: Record<TransferState, string> = {
  queued: "Waiting",
  running: "Running",
  awaiting: "Awaiting its receipt",
  done: "Done",
  failed: "Gave up",
  cancelled: "Cancelled",
  skipped: "Left for pickup",
};

/** The states from which a person may do each thing. */
export const TRANSFER_ACTIONS = {
  /** Carries on from the last byte, or tries now what is waiting to be tried again. */
  resume: ["failed", "cancelled", "queued"],
  /** Starts from the first byte. An entry that was delivered is reloaded, and so gets a transfer of its own. */
  resend: ["done", "failed", "cancelled"],
  /** Puts its entry on hold. */
  cancel: ["queued", "running", "awaiting", "failed"],
} satisfies Record<string, TransferState[]>;

export type TransferAction = keyof typeof TRANSFER_ACTIONS;

export function allowsAction(
  transfer: { state: TransferState; entryNumber: number | null },
  action: TransferAction,
): boolean {
  const { state, entryNumber } = transfer;
  // A pull that is done has nothing to send again, unless a trigger file asked for it.
  if (state === "done" && entryNumber === null) return false;
  return (TRANSFER_ACTIONS[action] as TransferState[]).includes(state);
}

/** The wait after each failed try. The last is repeated. */
export const BACK_OFF = [5000, 15_000, MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR];

export function backOff(tries: number): number {
  return BACK_OFF[Math.min(tries, BACK_OFF.length) - 1]!;
}

/** The columns of a transfer that starts its tries afresh. */
export function requeued({ now }: { now: Date }): Prisma.TransferUpdateManyMutationInput {
  return { state: "queued", tries: 0, dueAt: now, note: null, cancelledBy: null, endedAt: null };
}
