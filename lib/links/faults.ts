import type { Logger } from "pino";
import { explain } from "@/lib/platform/database/faults";

/**
 * passing: it is tried again. lasting: the transfer gives up at once.
 * stopping: so does its link, since the next call would meet the same refused login or changed key.
 */
export type Severity = "passing" | "lasting" | "stopping";

interface Details {
  /** The server's own words. */
  reply?: string;
  /** The file or folder is not there. */
  missing?: boolean;
  /** Milliseconds, in place of the back-off. */
  retryAfter?: number;
}

/** What went wrong in a transfer, as sentences for the person who will look at it. */
export class Fault extends Error {
  override readonly name = "Fault";

  constructor(
    readonly severity: Severity,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** By name, as with `isRefusal`. */
export function isFault(error: unknown): error is Fault {
  return error instanceof Error && error.name === "Fault";
}

/** What Postroom itself refused will be refused again. Its own troubles may pass. */
export function asFault(error: unknown, log: Logger): Fault {
  if (isFault(error)) return error;
  const { httpStatus, message } = explain(error, log);
  return new Fault(httpStatus < 500 ? "lasting" : "passing", message);
}
