export type Severity = "error" | "warning" | "info";

/** Something wrong or notable in a file, with its place and a sentence that a clerk can act on. */
export interface Finding {
  severity: Severity;
  /** Stable and dotted, such as `envelope.segment-count`. */
  code: string;
  message: string;
  /** Bytes from the start of the file as it arrived. */
  offset: number;
  /** Counted from 1. */
  line: number;
  /** The segment's tag. For `envelope.unterminated`, the tag of the trailer that is missing. */
  segment?: string;
  /** The element's name in its standard, such as `NOSG` or `SE01`. */
  element?: string;
  /** Which of the file's interchanges it is about, from 0. */
  interchange?: number;
  /** Which of the file's segments it is about, from 0. */
  segmentIndex?: number;
  /** Which of that segment's elements it is about, from 0. */
  elementIndex?: number;
}
