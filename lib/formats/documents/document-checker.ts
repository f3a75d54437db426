import { Token } from "../edi/token";
import { FileScanner, type ScanOptions } from "../file-scanner";
import type { Finding } from "../finding";
import { FindingLog } from "../finding-log";
import { READ_LIMITS, type ReadLimits } from "../limits";
import { PROFILES } from "../profiles/built-in";
import { matchProfile, OPENING_SEGMENTS } from "../profiles/overlay";
import type { Profile } from "../profiles/schema";
import type { EdiFormat, FileOutline, Segment, SegmentCursor, Separators } from "../scan-types";
import { isFileHeader } from "../tradacoms/grammar";
import { DocumentReader } from "./document-reader";
import { InterchangeChecker } from "./interchange-checker";
import type { EdiDocument } from "./model";

export interface CheckOptions extends ScanOptions {
  /** By default each interchange gets the profile that its first segments suggest. `null` is for the grammar alone. */
  profile?: Profile | null;
  /** Those that may be suggested, in order. The built-in ones by default. */
  profiles?: readonly Profile[];
  /** The profile chosen for one interchange, counted from 0. It comes before the other two. */
  profileFor?: (interchange: number) => Profile | undefined;
  /** With this, one message at a time is held in memory. */
  onDocument?: (document: EdiDocument) => void;
}

/** Its findings and error counts cover the envelopes and what is in them. */
export interface CheckedFile extends FileOutline {
  /** The id of the profile that each interchange was checked under. */
  profiles: (string | undefined)[];
  /** The first segment of each TRADACOMS file header, which `readMessage` needs. As many as there may be interchanges. */
  fileHeaders: number[];
}

export function formatOf({ tag }: Segment): EdiFormat {
  return tag === "STX" ? "tradacoms" : tag === "ISA" ? "x12" : "edifact";
}

/** Checks segments that a scan has found. For a caller that has a `FileScanner` of its own. */
export class SegmentChecker {
  private readonly limits: ReadLimits;
  private readonly log: FindingLog;
  private readonly profiles: (string | undefined)[] = [];
  private readonly fileHeaders: number[] = [];
  private readonly errors: number[] = [];
  private separators: Separators | undefined = undefined;
  /** An interchange's first segments wait here until there are enough to suggest a profile. */
  private opening: Segment[] = [];
  private checker: InterchangeChecker | undefined = undefined;

  constructor(private readonly options: CheckOptions = {}) {
    this.limits = { ...READ_LIMITS, ...options.limits };
    this.log = new FindingLog(this.limits.findings);
  }

  add(segment: Segment): void {
    // The segments of one interchange share one set of separators.
    if (segment.separators !== this.separators) {
      this.start();
      this.separators = segment.separators;
      this.checker = undefined;
    }
    if (segment.tag === "MHD" && isFileHeader(segment.elements[1]?.[0]?.trim() ?? "")) {
      if (this.fileHeaders.length < this.limits.interchanges) this.fileHeaders.push(segment.index);
    }
    if (this.checker) this.checker.segment(segment);
    else if (this.opening.push(segment) === OPENING_SEGMENTS) this.start();
  }

  /** The same as `add`, but quicker. */
  addAt(cursor: SegmentCursor): void {
    if (!(cursor instanceof Token && this.checker?.passesOver(cursor))) this.add(cursor.toLazySegment());
  }

  /** Call it once, with the outline from the same scan. */
  end(outline: FileOutline): CheckedFile {
    this.start();
    return {
      ...outline,
      interchanges: outline.interchanges.map((item, i) => ({
        ...item,
        errorCount: item.errorCount + (this.errors[i] ?? 0),
      })),
      // Each list has its own limit, so that a flood of one kind cannot hide the other.
      findings: [...outline.findings, ...this.log.list()].sort(inFileOrder),
      profiles: this.profiles,
      fileHeaders: this.fileHeaders,
    };
  }

  private start(): void {
    const { opening, options } = this;
    if (!opening[0]) return;
    const format = formatOf(opening[0]);
    const given = options.profileFor?.(this.profiles.length) ?? options.profile;
    const chosen = given === undefined ? matchProfile(format, opening, options.profiles ?? PROFILES) : given;
    const profile = chosen?.format === format ? chosen : undefined;
    const interchange = this.profiles.push(profile?.id) - 1;
    const reader = options.onDocument && new DocumentReader(format, interchange, profile, options.onDocument);
    const checker = new InterchangeChecker({
      format,
      profile,
      documentSegments: this.limits.documentSegments,
      onMessage: reader && ((...message) => reader.message(...message)),
      onFinding: (finding) => {
        if (finding.severity === "error") this.errors[interchange] = (this.errors[interchange] ?? 0) + 1;
        this.log.add({ ...finding, interchange });
      },
    });
    this.checker = checker;
    this.opening = [];
    for (const segment of opening) checker.segment(segment);
  }
}

function inFileOrder(a: Finding, b: Finding): number {
  return Number(a.code === "limit.findings") - Number(b.code === "limit.findings") || a.offset - b.offset;
}

/** Checks a file as it streams past, in flat memory. No input makes it throw. */
export class DocumentChecker {
  private readonly segments: SegmentChecker;
  private readonly scanner: FileScanner;
  private result: CheckedFile | undefined;

  constructor(options: CheckOptions = {}) {
    const { onCursor } = options;
    const segments = (this.segments = new SegmentChecker(options));
    this.scanner = new FileScanner({
      ...options,
      onCursor(cursor) {
        segments.addAt(cursor);
        onCursor?.(cursor);
      },
    });
  }

  /** Set once the file has passed a limit. The rest of it need not be pushed. */
  get refusal(): string | undefined {
    return this.scanner.refusal;
  }

  push(chunk: Uint8Array): void {
    this.scanner.push(chunk);
  }

  end(): CheckedFile {
    return (this.result ??= this.segments.end(this.scanner.end()));
  }
}

export function checkFile(bytes: Uint8Array, options?: CheckOptions): CheckedFile {
  const checker = new DocumentChecker(options);
  checker.push(bytes);
  return checker.end();
}

export function readDocuments(
  bytes: Uint8Array,
  options?: Omit<CheckOptions, "onDocument">,
): CheckedFile & { documents: EdiDocument[] } {
  const documents: EdiDocument[] = [];
  return { ...checkFile(bytes, { ...options, onDocument: (document) => documents.push(document) }), documents };
}

/**
 * Reads one message from the middle of a file. `context` is its interchange's header and, in TRADACOMS, the
 * header message of its file, which names the parties.
 */
export function readMessage(
  format: EdiFormat,
  segments: readonly Segment[],
  {
    context = [],
    profile,
    interchange = 0,
  }: { context?: readonly Segment[]; profile?: Profile; interchange?: number } = {},
): EdiDocument | undefined {
  let found: EdiDocument | undefined;
  const reader = new DocumentReader(format, interchange, profile, (document) => (found = document));
  const checker = new InterchangeChecker({
    format,
    profile: profile?.format === format ? profile : undefined,
    documentSegments: READ_LIMITS.documentSegments,
    onMessage: (...message) => reader.message(...message),
    onFinding: () => undefined,
  });
  for (const segment of context) checker.segment(segment);
  found = undefined;
  for (const segment of segments) checker.segment(segment);
  return found;
}

/** Enough for any interchange's first segments. */
const OPENING_BYTES = 64 * 1024;

/** The profile for a file's first interchange. Only the start of the file is needed. */
export function suggestProfile(bytes: Uint8Array, profiles: readonly Profile[] = PROFILES): Profile | undefined {
  const [id] = checkFile(bytes.subarray(0, OPENING_BYTES), { profiles }).profiles;
  return profiles.find((profile) => profile.id === id);
}
