import { OutlineBuilder } from "./edi/outline-builder";
import { Tokeniser } from "./edi/tokeniser";
import { READ_LIMITS, type ReadLimits } from "./limits";
import { PlainFile } from "./plain-file";
import type { FileOutline, Segment } from "./scan-types";

export interface ScanOptions {
  limits?: Partial<ReadLimits>;
  /** Called with every segment, decoded. Without it, only service segments are decoded. */
  onSegment?: (segment: Segment) => void;
}

/** Outlines a file and checks its envelopes as it streams past. No input makes it throw, and it keeps no chunk. */
export class FileScanner {
  private readonly builder: OutlineBuilder;
  private readonly tokeniser: Tokeniser;
  private readonly plain = new PlainFile();
  private size = 0;
  private outline: FileOutline | undefined;

  constructor(options: ScanOptions = {}) {
    const limits = { ...READ_LIMITS, ...options.limits };
    this.builder = new OutlineBuilder(limits, options.onSegment);
    this.tokeniser = new Tokeniser(this.builder, limits);
  }

  /** Set once the file has passed a limit. Later chunks then only add to its size. */
  get refusal(): string | undefined {
    return this.builder.refusal;
  }

  push(chunk: Uint8Array): void {
    this.size += chunk.length;
    this.tokeniser.push(chunk);
    if (this.builder.interchanges.length === 0) this.plain.push(chunk);
  }

  end(): FileOutline {
    if (this.outline) return this.outline;
    const { size } = this;
    this.tokeniser.end();
    this.outline = this.builder.finish(size);
    this.outline ??= { ...this.plain.end(), size, segmentCount: 0, interchanges: [], findings: [], bookmarks: [] };
    return this.outline;
  }
}

export function scanFile(bytes: Uint8Array, options?: ScanOptions): FileOutline {
  const scanner = new FileScanner(options);
  scanner.push(bytes);
  return scanner.end();
}
