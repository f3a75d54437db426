import type { Syntax } from "./edi/syntax";
import type { Layout } from "./encoding/detect-layout";
import type { Finding } from "./finding";

export type EdiFormat = "tradacoms" | "edifact" | "x12";
export type RecordFormat =
  "vda" | "cps" | "cps-billing" | "bic-returns" | "uniform-order" | "uniform-ack" | "delivery-ack" | "feedback";
export type FileFormat = EdiFormat | RecordFormat | "text" | "binary";

/** Bytes `start` up to, not including, `end`, in the file as it arrived. */
export interface ByteRange {
  start: number;
  end: number;
}

/** A party as an envelope names it. Parts that the envelope leaves out are empty. */
export interface Party {
  id: string;
  qualifier: string;
  name: string;
}

export interface MessageOutline {
  type: string;
  reference: string;
  /** The reference of its functional group or batch, or empty. */
  group: string;
  firstSegment: number;
  segmentCount: number;
}

/**
 * The ranges of a file's interchanges tile it: joined in order they are the whole file.
 * Padding after a trailer stays with that interchange, and anything else goes with the next one.
 */
export interface InterchangeOutline extends ByteRange {
  format: EdiFormat;
  /** The character set that its values are read in. */
  encoding: string;
  sender: Party;
  receiver: Party;
  control: string;
  /** The envelope marks it as test data. */
  test: boolean;
  /** It has its closing END, UNZ or IEA, and was read to there. */
  complete: boolean;
  /** Where its header is. */
  offset: number;
  line: number;
  firstSegment: number;
  segmentCount: number;
  messageCount: number;
  /** Distinct, in order of first use. */
  messageTypes: string[];
  /** Shorter than `messageCount` once the file passes the limit on outlined messages. */
  messages: MessageOutline[];
  /** Counts findings past the limit too. */
  errorCount: number;
  /** Where the header holds a password. */
  secrets: ByteRange[];
}

/** Whatever says who a stretch of a file is from and for: an interchange, or a VDA file's first record. */
export interface EnvelopeOutline extends Omit<InterchangeOutline, "format"> {
  format: EdiFormat | "vda";
}

/** A place where reading can start again without the bytes before it. It is stored, so it is plain JSON. */
export interface Bookmark {
  segmentIndex: number;
  offset: number;
  line?: number;
  /** Without it, the layout is detected from the bytes at `offset`. */
  layout?: Layout;
  /** A byte-order mark came before it. */
  marked?: boolean;
  /** The separators in force. Absent at the start of an interchange, which declares its own. */
  syntax?: Syntax;
}

export interface FileOutline {
  /** The first one, if the file mixes several. */
  format: FileFormat;
  encoding: string;
  size: number;
  segmentCount: number;
  interchanges: InterchangeOutline[];
  /** A VDA file has no interchange, but is routed as if it were one. */
  transmission?: EnvelopeOutline;
  findings: Finding[];
  /** In order. The first is at segment 0, if the file has any. A file in UTF-7 has none, and is read whole. */
  bookmarks: Bookmark[];
  /** Set when the file passed a limit and the rest of it was not read: a sentence that names the limit. */
  refusal?: string;
}

export interface Segment extends ByteRange {
  /** Counted through the whole file, from 0. */
  index: number;
  line: number;
  tag: string;
  /** Elements, then their components, with release characters resolved. */
  elements: string[][];
  /** The separators in force, for showing the segment as it was written. */
  separators: Separators;
}

/** The segment that a scan has just found. It is reused for the next, and decodes only what is asked for. */
export interface SegmentCursor {
  readonly tag: string;
  readonly separators: Separators;
  /** Gives every component of every element in order, with its place in `Segment.elements`. */
  eachValue(onValue: (value: string, element: number, component: number) => void): void;
  toSegment(): Segment;
  /** It may work out `elements` only when asked, so it can be kept, but not copied or serialised. */
  toLazySegment(): Segment;
}

/** Those that an interchange does not use are empty. A terminator of "\n" stands for any line break. */
export interface Separators {
  tag: string;
  element: string;
  component: string;
  terminator: string;
  release?: string;
  /** Repeats are not split: this stays in the value. */
  repetition?: string;
}
