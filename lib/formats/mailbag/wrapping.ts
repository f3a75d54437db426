import type { ByteRange, FileOutline } from "../scan-types";

/** What a wrapper around a file's interchanges says of it. */
export interface Wrapping {
  /** Where its last trailer starts. */
  trailerAt: number;
  /** The length of its records, if they are fixed. */
  recordLength?: number;
  password?: ByteRange;
}

/** A wrapper that does not agree with what it holds. Its message says how. */
export class WrapperFault extends Error {
  override name = "WrapperFault";
}

/** It is given the file as text in which each character stands for one byte, from the byte `origin`. */
export interface WrapperReader {
  push(text: string): void;
  end(outline: FileOutline): Wrapping;
}

/** Narrows each interchange to itself, so that no receiver gets a part of the wrapper. */
export function unwrapped<Outline extends FileOutline>(outline: Outline, { trailerAt, password }: Wrapping): Outline {
  const interchanges = outline.interchanges.map((interchange, at) => ({
    ...interchange,
    start: interchange.offset,
    end: Math.min(interchange.end, trailerAt),
    secrets: password && at === 0 ? [password, ...interchange.secrets] : interchange.secrets,
  }));
  return { ...outline, interchanges, findings: outline.findings.filter(({ code }) => code !== "syntax.stray-text") };
}
