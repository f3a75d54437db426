import type { Logger } from "pino";
import { codeOf, isRefusal, messageOf, Refusal } from "../errors";

interface DriverError {
  cause?: { originalCode?: string };
  meta?: { driverAdapterError?: DriverError };
}

/** PostgreSQL's own code for an error, whether it came through Prisma or straight from the driver. */
export function sqlState(error: unknown): string | undefined {
  const wrapped = error as DriverError | undefined;
  return (wrapped?.meta?.driverAdapterError ?? wrapped)?.cause?.originalCode ?? codeOf(error);
}

export const DEADLOCK = "40P01";
export const DISK_FULL = "53100";
const AWAY_CODES = /^(08...|57P0.|53300|P100[128]|P1017|P2024|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT)$/;
const AWAY_WORDS =
  /Can't reach database|Server has closed the connection|Connection terminated|not queryable|timeout exceeded when trying to connect|Unable to start a trans/;

/** The database could not be reached, or was lost. A commit that fails so may have been made all the same. */
export function isAway(error: unknown): boolean {
  return AWAY_CODES.test(sqlState(error) ?? "") || AWAY_WORDS.test(messageOf(error));
}

/** What to tell the person who asked. Anything unforeseen is logged, and its details stay in the log. */
export function explain(error: unknown, log: Logger): Refusal {
  if (isRefusal(error)) return error;
  log.error({ err: error }, "A request failed");
  if (sqlState(error) === DISK_FULL) {
    return new Refusal(
      "unavailable",
      "The database's disk is full, so nothing was saved. Free some space and try again.",
    );
  }
  if (isAway(error)) {
    return new Refusal("unavailable", "Postroom cannot reach its database just now. Try again in a moment.");
  }
  return new Refusal("internal", "Postroom met a fault of its own. The server's log has the details.");
}
