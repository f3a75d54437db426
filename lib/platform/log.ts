import pino, { type DestinationStream, type Logger } from "pino";
import { currentRequest } from "./web-runtime";

/** Applied to the finished line, so that they reach any depth, and the inside of an error's message. */
const SECRETS: [pattern: RegExp, replacement: string][] = [
  [
    /("[\w-]{0,40}(?:password|passphrase|secret|token|authorization|cookie|privatekey)(?:hash)?":)"(?:[^"\\]|\\.)*"/gi,
    '$1"[redacted]"',
  ],
  [/(:\/\/[^\s"\\/:@]*:)[^\s"\\/]*@/g, "$1[redacted]@"],
  [/(\/welcome\/)[\w%-]+/gi, "$1[redacted]"],
  [/pr_[\w-]{43}/g, "[redacted]"],
];

function redact(line: string): string {
  return SECRETS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), line);
}

/** JSON lines on standard error, so that standard output carries only what a command answers. */
export function createLog(level: string, to: DestinationStream = pino.destination({ fd: 2, sync: true })): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      mixin: () => ({ requestId: currentRequest.getStore()?.id }),
      hooks: { streamWrite: redact },
    },
    to,
  );
}
