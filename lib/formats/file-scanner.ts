import { OutlineBuilder } from "./edi/outline-builder";
import { Tokeniser } from "./edi/tokeniser";
import { detectLayout, LAYOUT_SAMPLE_BYTES } from "./encoding/detect-layout";
import { PageDoubt } from "./encoding/page-doubt";
import { looksLikeUtf7 } from "./encoding/utf7";
import { READ_LIMITS, type ReadLimits } from "./limits";
import { PlainFile } from "./plain-file";
import { RECORD_FILE_BYTES } from "./record-formats";
import type { NamedRecord } from "./records";
import type { EnvelopeOutline, FileOutline, Segment, SegmentCursor } from "./scan-types";
import { scanUtf7 } from "./scan-utf7";

export interface ScanOptions {
  limits?: Partial<ReadLimits>;
  /** Helps to recognise some record formats, which are also checked against it. */
  filename?: string;
  /** Called with every segment, decoded. Without it, only service segments are decoded. */
  onSegment?: (segment: Segment) => void;
  /** Segments may then work out `elements` only when asked, so they must not be copied or serialised. */
  lazySegments?: boolean;
  /** Called at every segment, before `onSegment`. The quickest way to read values, as no segment need be built. */
  onCursor?: (cursor: SegmentCursor) => void;
  /** Called at the end, if the file is of a record format. `value` is what its own reader makes of it. */
  onRecords?: (records: NamedRecord[], value: unknown) => void;
}

/** `onCursor` and `onSegment` as one. */
function listenerOf({ onCursor, onSegment, lazySegments }: ScanOptions): ScanOptions["onCursor"] {
  if (!onSegment) return onCursor;
  return (cursor) => {
    onCursor?.(cursor);
    onSegment(lazySegments ? cursor.toLazySegment() : cursor.toSegment());
  };
}

/** Outlines a file and checks its envelopes or records as it streams past. No input makes it throw. */
export class FileScanner {
  private readonly limits: ReadLimits;
  private readonly builder: OutlineBuilder;
  /** Set once the encoding is known, unless that is UTF-7. */
  private tokeniser: Tokeniser | undefined;
  private readonly plain: PlainFile;
  /** The first bytes wait here until there are enough to tell the encoding. */
  private sample: Uint8Array | undefined = new Uint8Array(LAYOUT_SAMPLE_BYTES);
  private utf7 = false;
  private doubt: PageDoubt | undefined;
  private size = 0;
  private outline: FileOutline | undefined;

  constructor(private readonly options: ScanOptions = {}) {
    this.limits = { ...READ_LIMITS, ...options.limits };
    this.builder = new OutlineBuilder(this.limits, listenerOf(options));
    this.plain = new PlainFile(options.filename);
  }

  /** Set once the file has passed a limit. Later chunks then only add to its size. */
  get refusal(): string | undefined {
    return this.builder.refusal;
  }

  push(chunk: Uint8Array): void {
    const sampled = this.sample ? chunk.subarray(0, LAYOUT_SAMPLE_BYTES - this.size) : undefined;
    if (sampled) this.sample?.set(sampled, this.size);
    this.size += chunk.length;
    if (this.size < LAYOUT_SAMPLE_BYTES) return;
    this.readSample();
    this.read(sampled ? chunk.subarray(sampled.length) : chunk);
  }

  end(): FileOutline {
    if (this.outline) return this.outline;
    const { size, options } = this;
    this.readSample();
    this.tokeniser?.end();
    const edi = this.utf7
      ? scanUtf7(this.plain.bytes, size, this.limits, listenerOf(options))
      : this.builder.finish(size);
    this.outline = edi ?? this.plain.end(options.onRecords);
    if (this.doubt?.finding && this.outline.format !== "binary") this.outline.findings.unshift(this.doubt.finding);
    return this.outline;
  }

  private readSample(): void {
    const sample = this.sample?.subarray(0, this.size);
    if (!sample) return;
    this.sample = undefined;
    const layout = detectLayout(sample);
    if (layout === "ibm037") this.doubt = new PageDoubt();
    this.utf7 = layout === "bytes" && looksLikeUtf7(sample);
    if (this.utf7) this.plain.keeps = RECORD_FILE_BYTES;
    else this.tokeniser = new Tokeniser(this.builder, this.limits, { segmentIndex: 0, offset: 0, layout });
    this.read(sample);
  }

  private read(bytes: Uint8Array): void {
    this.tokeniser?.push(bytes);
    this.doubt?.push(bytes);
    if (this.builder.interchanges.length === 0) this.plain.push(bytes);
  }
}

export function scanFile(bytes: Uint8Array, options?: ScanOptions): FileOutline {
  const scanner = new FileScanner(options);
  scanner.push(bytes);
  return scanner.end();
}

/** All that a file can be routed from. */
export function envelopesOf({ interchanges, transmission }: FileOutline): EnvelopeOutline[] {
  return transmission ? [transmission] : interchanges;
}
