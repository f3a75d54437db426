import { type CheckedFile, type CheckOptions, DocumentChecker } from "./documents/document-checker";
import { envelopesOf } from "./file-scanner";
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
  /** The id of the profile that it was checked under. */
  profile?: string;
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

/** Checks a file for a report that lists every message and, if asked, their segments. */
export class Inspection {
  private readonly checker: DocumentChecker;
  private readonly segments: ReportSegment[] | undefined;
  /** Set by `end`, for a file of records. */
  records: NamedRecord[] | undefined;

  constructor(options: { segments?: boolean } & Pick<CheckOptions, "filename" | "profile"> = {}) {
    const segments = (this.segments = options.segments ? ([] as ReportSegment[]) : undefined);
    this.checker = new DocumentChecker({
      profile: options.profile,
      filename: options.filename,
      onRecords: (records) => (this.records = records),
      limits: { outlinedMessages: Infinity },
      onSegment: segments && (({ tag, elements }) => segments.push({ tag, elements })),
    });
  }

  push(chunk: Uint8Array): void {
    this.checker.push(chunk);
  }

  /** It ends the check, as `end` does. */
  get outline(): CheckedFile {
    return this.checker.end();
  }

  end(): InspectReport {
    const { outline } = this;
    const { format, encoding, size, findings } = outline;
    return {
      format,
      encoding,
      size,
      interchanges: envelopesOf(outline).map((interchange, at) => ({
        format: interchange.format,
        encoding: interchange.encoding,
        sender: interchange.sender.id,
        receiver: interchange.receiver.id,
        control: interchange.control,
        test: interchange.test,
        complete: interchange.complete,
        ...(outline.profiles[at] && { profile: outline.profiles[at] }),
        messages: interchange.messages.map((message) => this.reportMessage(message)),
      })),
      ...(this.segments && this.records && { records: this.records }),
      findings,
    };
  }

  private reportMessage({ type, reference, firstSegment, segmentCount }: MessageOutline): ReportMessage {
    if (!this.segments) return { type, reference, segmentCount };
    return { type, reference, segmentCount, segments: this.segments.slice(firstSegment, firstSegment + segmentCount) };
  }
}
