import pino, { type Logger } from "pino";

/** JSON lines on standard error, so that standard output carries only what a command answers. */
export function createLog(level: string): Logger {
  return pino(
    { level, base: undefined, timestamp: pino.stdTimeFunctions.isoTime },
    pino.destination({ fd: 2, sync: true }),
  );
}
