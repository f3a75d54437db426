import { envelopesOf, FileScanner } from "./file-scanner";
import type { Finding } from "./finding";
import type { NamedRecord } from "./records";
import type { EnvelopeOutline, FileFormat, MessageOutline } from "./scan-types";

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
  format: EnvelopeOutline["format"];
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
  records?: NamedRecord[];
  findings: Finding[];
}

/** Scans a file for a report that lists every message and, if asked, their segments. */
export class Inspection {
  private readonly scanner: FileScanner;
  private readonly segments: ReportSegment[] | undefined;
  private records: NamedRecord[] | undefined;

  constructor(options: { segments?: boolean; filename?: string } = {}) {
    const segments = (this.segments = options.segments ? ([] as ReportSegment[]) : undefined);
    this.scanner = new FileScanner({
      filename: options.filename,
      onRecords: segments && ((records) => (this.records = records)),
      limits: { outlinedMessages: Infinity },
      onSegment: segments && (({ tag, elements }) => segments.push({ tag, elements })),
    });
  }

  push(chunk: Uint8Array): void {
    this.scanner.push(chunk);
  }

  end(): InspectReport {
    const outline = this.scanner.end();
    const { format, encoding, size, findings } = outline;
    return {
      format,
      encoding,
      size,
      interchanges: envelopesOf(outline).map((interchange) => ({
        format: interchange.format,
        encoding: interchange.encoding,
        sender: interchange.sender.id,
        receiver: interchange.receiver.id,
        control: interchange.control,
        test: interchange.test,
        complete: interchange.complete,
        messages: interchange.messages.map((message) => this.reportMessage(message)),
      })),
      ...(this.records && { records: this.records }),
      findings,
    };
  }

  private reportMessage({ type, reference, firstSegment, segmentCount }: MessageOutline): ReportMessage {
    const segments = this.segments?.slice(firstSegment, firstSegment + segmentCount);
    return { type, reference, segmentCount, ...(segments && { segments }) };
  }
}
