import type { Finding } from "../finding";
import type { RecordPlace } from "./fixed-record";
import { countOf } from "./reading";

export interface Line extends RecordPlace {
  /** One character for each byte, so that a column is also an offset. */
  text: string;
  /** As it arrived; empty if the record has none. */
  ending: string;
}

export interface SplitOptions {
  /** Lets records that were run together with no line endings be told apart. */
  width?: number;
  /** Bytes to pass over first. */
  start?: number;
  maxLines?: number;
}

/** `TextDecoder("latin1")` will not do: it is Windows-1252 by definition. */
export function oneCharPerByte(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)) as string;
  }
  return text;
}

/** Splits at any line ending and keeps which it was, so that a format can insist on its own. */
export function splitLines(bytes: Uint8Array, { width, start = 0, maxLines = Infinity }: SplitOptions = {}): Line[] {
  const content = oneCharPerByte(bytes);
  const endings = /\r\r\n|\r\n|\r|\n|$/g;
  const lines: Line[] = [];
  let offset = start;
  while (offset < content.length && lines.length < maxLines) {
    endings.lastIndex = offset;
    const { index: end, 0: ending } = endings.exec(content)!;
    const step = width !== undefined && (end - offset) % width === 0 ? width : end - offset;
    do {
      const stop = Math.min(offset + step, end);
      const text = content.slice(offset, stop);
      lines.push({ text, offset, line: lines.length + 1, ending: stop === end ? ending : "" });
      offset = stop;
    } while (offset < end && lines.length < maxLines);
    offset += ending.length;
  }
  return lines;
}

/** The first `max` findings, errors before others if some must go, and then one that counts the rest. */
export function capFindings(findings: readonly Finding[], max: number): Finding[] {
  if (findings.length <= max) return [...findings];
  const errors = findings.filter(({ severity }) => severity === "error");
  const ranked = [...errors, ...findings.filter(({ severity }) => severity !== "error")];
  const { offset, line } = ranked[max]!;
  const message = `This list leaves out ${countOf(ranked.length - max, "more finding")}.`;
  return [...ranked.slice(0, max), { severity: "info", code: "findings.more", message, offset, line }];
}
