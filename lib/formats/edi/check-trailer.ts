import { counted } from "../counted";
import type { Level } from "./dialects";
import type { Reporter } from "./reporter";
import type { Token } from "./token";

/** An envelope whose header has been read. */
export interface OpenEnvelope {
  level: Level;
  reference: string;
  line: number;
  /** For a message. */
  type: string;
}

/** What an envelope turned out to hold. */
export interface Tally {
  code: "envelope.segment-count" | "envelope.message-count";
  noun: string;
  count: number;
  /** Another count that the standard's users also write. */
  alternative?: number;
}

/** `message "2" (ORDERS, from line 8)`. */
export function describe({ level, reference, type, line }: OpenEnvelope, report: Reporter): string {
  const name = reference === "" ? `the ${level.noun}` : `${level.noun} ${report.quote(reference)}`;
  return `${name} (${type === "" ? "" : `${report.keep(type)}, `}from line ${line})`;
}

/** NaN unless it is all digits. It runs for every message, and a loop is quicker than a pattern. */
export function toCount(text: string): number {
  let count = text === "" ? NaN : 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    count = digit >= 0 && digit <= 9 ? count * 10 + digit : NaN;
  }
  return count;
}

/** Checks a trailer's count, and that it repeats its header's reference. The same for all levels and standards. */
export function checkTrailer(token: Token, open: OpenEnvelope, tally: Tally, report: Reporter): void {
  const { header, trailer, count, echo, numeric } = open.level;
  const stated = token.value(count);
  const number = toCount(stated);
  if (number !== tally.count && number !== tally.alternative) {
    const says = Number.isNaN(number) ? `has ${report.quote(stated)} as its count` : `says ${report.keep(stated)}`;
    const span = tally.code === "envelope.segment-count" ? `, counting ${header} and ${trailer}` : "";
    const message = `${trailer} ${says}, but ${describe(open, report)} has ${counted(tally.count, tally.noun)}${span}.`;
    report.add("error", tally.code, token, trailer, count, message, { expected: String(tally.count), found: stated });
  }

  if (!echo) return;
  const repeated = token.value(echo);
  if (repeated === open.reference || (numeric && toCount(repeated) === toCount(open.reference))) return;
  const message = `${trailer} has ${report.quote(repeated)} as its reference, but ${header} on line ${open.line} has ${report.quote(open.reference)}. They should be the same.`;
  report.add("error", "envelope.reference", token, trailer, echo, message, {
    expected: open.reference,
    found: repeated,
  });
}
