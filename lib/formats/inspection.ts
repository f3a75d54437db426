import { FileScanner } from "./file-scanner";
import type { Finding } from "./finding";
import type { EdiFormat, FileFormat, MessageOutline } from "./scan-types";
import { readFeedback } from "./feedback";
import { decodeText } from "./encoding/decode-text";

export interface ReportSegment {
  tag: string;
  elements: string[][];
}

export interface ReportMessage {
  type: string;
  reference: string;
  segmentCount: number;
  /** From its header to its trailer. An interchange's own header, which may hold a password, is never listed. */
  segments?: ReportSegment[];
}

export interface ReportInterchange {
  format: EdiFormat;
  encoding: string;
  sender: string;
  receiver: string;
  control: string;
  test: boolean;
  complete: boolean;
  messages: ReportMessage[];
}

/** What `postroom inspect --json` prints. */
export interface InspectReport {
  format: FileFormat;
  encoding: string;
  size: number;
  interchanges: ReportInterchange[];
  records?: { fields: { name: string; value: string }[] }[];
  findings: Finding[];
}

/** More than any feedback file, in any encoding. */
const HEAD_BYTES = 8192;

/** Scans a file for a report that lists every message and, if asked, their segments. */
export class Inspection {
  private readonly scanner: FileScanner;
  private readonly segments: ReportSegment[] | undefined;
  private readonly head: number[] = [];

  constructor(options: { segments?: boolean } = {}) {
    const segments = (this.segments = options.segments ? ([] as ReportSegment[]) : undefined);
    this.scanner = new FileScanner({
      limits: { outlinedMessages: Infinity },
      onSegment: segments && (({ tag, elements }) => segments.push({ tag, elements })),
    });
  }

  push(chunk: Uint8Array): void {
    this.head.push(...chunk.subarray(0, HEAD_BYTES - this.head.length));
    this.scanner.push(chunk);
  }

  end(): InspectReport {
    const { format, encoding, size, interchanges, findings } = this.scanner.end();
    return {
      format,
      encoding,
      size,
      interchanges: interchanges.map((interchange) => ({
        format: interchange.format,
        encoding: interchange.encoding,
        sender: interchange.sender.id,
        receiver: interchange.receiver.id,
        control: interchange.control,
        test: interchange.test,
        complete: interchange.complete,
        messages: interchange.messages.map((message) => this.reportMessage(message)),
      })),
      ...(format === "feedback" && this.segments && { records: this.feedbackRecords(encoding) }),
      findings,
    };
  }

  private reportMessage({ type, reference, firstSegment, segmentCount }: MessageOutline): ReportMessage {
    const segments = this.segments?.slice(firstSegment, firstSegment + segmentCount);
    return { type, reference, segmentCount, ...(segments && { segments }) };
  }

  private feedbackRecords(encoding: string): InspectReport["records"] {
    const { fields } = readFeedback(decodeText(Uint8Array.from(this.head), encoding))!;
    return fields.map((line) => ({ fields: Object.entries(line).map(([name, value]) => ({ name, value })) }));
  }
}
