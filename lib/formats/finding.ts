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
  /** Which of that element's components it is about, from 0. */
  componentIndex?: number;
  /** As a person reads them: `120.29`, not `12029`. */
  expected?: string;
  found?: string;
  /** Offered only where the right value follows from the rest of the file. */
  fix?: Fix;
}

/** One value to put in place of another. */
export interface Fix {
  description: string;
  segmentIndex: number;
  elementIndex: number;
  componentIndex: number;
  /** As it is written in the file, but without release characters. */
  value: string;
}
