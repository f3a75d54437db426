import { type FileOutline, FileScanner, isEbcdicPage, LineGauge, type LineHandling } from "@/lib/formats";
import { Unwrapper, WrapperFault, type Wrapping } from "@/lib/formats/mailbag";
import { Refusal } from "@/lib/platform/errors";

/** Fixed records that a sender asks for. They are made on the way out, unless the receiver's form has its own. */
export interface SentRecords {
  recordLength: number;
  handling: LineHandling;
  truncate: boolean;
}

/** What the mailbox dialect can ask of a file, besides where it goes. */
export interface Layout {
  records?: SentRecords;
  /** Text with a longer line is refused. */
  longestLine?: number;
  /** Look for a mailbag or `*THS` wrapper, check it, and deliver what it holds. */
  unwrap?: boolean;
}

export interface Examined {
  outline: FileOutline;
  wrapping?: Wrapping;
  records?: SentRecords;
}

/** Reads a file once, as it streams past, for all that its commit needs to know. */
export class Examiner {
  private readonly scanner: FileScanner;
  private readonly gauge?: LineGauge;
  private readonly unwrapper?: Unwrapper;

  constructor(
    filename: string | undefined,
    private readonly layout: Layout = {},
  ) {
    this.scanner = new FileScanner({ filename });
    if (layout.longestLine) this.gauge = new LineGauge(layout.longestLine);
    if (layout.unwrap) this.unwrapper = new Unwrapper();
  }

  push(bytes: Uint8Array): void {
    this.scanner.push(bytes);
    this.gauge?.push(bytes);
    this.unwrapper?.push(bytes);
  }

  end(): Examined {
    const outline = this.scanner.end();
    const wrapping = this.findWrapping(outline);
    const recordLength = wrapping?.recordLength;
    if (recordLength) return { outline, wrapping, records: { recordLength, handling: "keep", truncate: false } };
    // In other encodings a line does not end with these bytes, and the conversion finds a long one.
    const measured = outline.format !== "binary" && !isEbcdicPage(outline.encoding) && !/utf-16/.test(outline.encoding);
    if (measured && this.gauge?.tooLong) {
      const remedy = "Send it with keeplf, or with a longer lrecl.";
      const { limit, tooLong } = this.gauge;
      throw new Refusal("invalid", `Record greater than the max of ${limit}. It is line ${tooLong}. ${remedy}`);
    }
    return { outline, wrapping, records: this.layout.records };
  }

  private findWrapping(outline: FileOutline): Wrapping | undefined {
    try {
      return this.unwrapper?.end(outline);
    } catch (error) {
      throw error instanceof WrapperFault ? new Refusal("invalid", error.message) : error;
    }
  }
}
