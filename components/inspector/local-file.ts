import {
  applyFixes,
  type CheckedFile,
  decodeText,
  DocumentChecker,
  findProfile,
  HEAD_BYTES,
  isPrintFile,
  isRecordFormat,
  type Profile,
  readPrintFile,
  readRecords,
  RECORD_FILE_BYTES,
} from "@/lib/formats";
import {
  byteWindow,
  documentNear,
  readRun,
  recordWindow,
  type SegmentStore,
  segmentWindow,
} from "@/lib/formats/viewing";
import type { Change } from "@/lib/mail/corrections/schemas";
import { EXPORT_TYPES, exportContent, type ExportKind, exportName } from "@/lib/mail/files/export-content";
import { PRINT_LIMITS } from "@/lib/mail/files/file-words";
import type { ContentQuery, ContentView } from "../files/content-source";
import type { Content } from "../files/file-content";

const CHUNK_BYTES = 128 * 1024;
const INTERCHANGES_SHOWN = 500;

export interface Opening {
  file: File;
  /** Left out, it is suggested. Null is for the grammar alone. */
  profile?: Profile | null;
  showSecrets: boolean;
}

export interface LocalContent extends Content {
  encoding: string;
  /** The names of the profiles that were used. */
  profiles: string[];
}

async function* chunksOf(file: File, from = 0): AsyncGenerator<Uint8Array> {
  for (let at = from; at < file.size; at += CHUNK_BYTES) yield await slice(file, at, CHUNK_BYTES);
}

async function slice(file: File, start: number, length: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(start, start + length).arrayBuffer());
}

/** A file on the user's own machine, answering as the hub does for a stored one. */
export class LocalFile {
  private readonly store: SegmentStore;

  private constructor(
    private readonly opening: Opening,
    private readonly outline: CheckedFile,
  ) {
    const { file, profile, showSecrets } = opening;
    const stored = { ...outline, bytesFrom: (offset: number) => chunksOf(file, offset) };
    const spans = outline.interchanges.map((each, position) => {
      const id = outline.profiles[position];
      return { ...each, position, profile: id === undefined ? undefined : (profile ?? findProfile(id)) };
    });
    this.store = { ...outline, spans, showSecrets, load: (first, count) => readRun(stored, first, count) };
  }

  static async open(opening: Opening, onProgress: (bytes: number) => void): Promise<LocalFile> {
    const { file, profile } = opening;
    if (file.size === 0) throw new Error("The file is empty, so there is nothing to inspect.");
    const checker = new DocumentChecker({ filename: file.name, profile });
    let done = 0;
    for await (const chunk of chunksOf(file)) {
      checker.push(chunk);
      if (checker.refusal) break;
      if ((done += chunk.length) % (8 * CHUNK_BYTES) === 0) onProgress(done);
    }
    return new LocalFile(opening, checker.end());
  }

  async describe(): Promise<LocalContent> {
    const { format, encoding, segmentCount, interchanges, findings } = this.outline;
    const printed = format === "text" && isPrintFile(await this.text(HEAD_BYTES));
    return {
      ...{ format, encoding, segmentCount, findings, size: this.opening.file.size },
      view: segmentCount > 0 ? "Segments" : isRecordFormat(format) ? "Records" : printed ? "Pages" : null,
      profiles: [...new Set(this.store.spans.flatMap(({ profile }) => profile?.name ?? []))],
      interchangeCount: interchanges.length,
      interchanges: interchanges.slice(0, INTERCHANGES_SHOWN).map(({ sender, receiver, ...each }, position) => ({
        ...{ ...each, position },
        ...{ sender: sender.id, senderName: sender.name, receiver: receiver.id, receiverName: receiver.name },
      })),
    };
  }

  async read(view: ContentView, query: ContentQuery): Promise<unknown> {
    const { file, showSecrets } = this.opening;
    const { format, encoding, findings, interchanges } = this.outline;
    const [first, count, offset] = [Number(query.first), Number(query.count), Number(query.offset)];
    switch (view) {
      case "segments":
        return segmentWindow(this.store, first, count);
      case "document":
        return documentNear(this.store, Number(query.at), query.way as "next" | "previous" | undefined);
      case "bytes": {
        const secrets = showSecrets ? [] : interchanges.flatMap((each) => each.secrets);
        return byteWindow(await slice(file, offset, Number(query.length)), offset, encoding, secrets);
      }
      case "pages": {
        const pages = readPrintFile(await this.text(PRINT_LIMITS.bytes), PRINT_LIMITS.pages + 1);
        if (file.size > PRINT_LIMITS.bytes || pages.length > PRINT_LIMITS.pages) {
          throw new Error("This print file is too large to lay out. See the raw view.");
        }
        return { total: pages.length, pages: pages.slice(first, first + count) };
      }
      case "records": {
        if (!isRecordFormat(format)) throw new Error("This is not a file of records.");
        const bytes = await slice(file, 0, RECORD_FILE_BYTES);
        const records = readRecords(format, bytes, { filename: file.name, size: file.size });
        return recordWindow(format, records, { first, count, offsets: findings.map((finding) => finding.offset) });
      }
    }
  }

  async export(kind: ExportKind): Promise<File> {
    const { file, profile } = this.opening;
    const pieces: Blob[] = [];
    for await (const text of exportContent(chunksOf(file), kind, { filename: file.name, profile })) {
      pieces.push(new Blob([text]));
    }
    return new File(pieces, exportName(file.name, kind), { type: EXPORT_TYPES[kind] });
  }

  async correct(changes: Change[]): Promise<File> {
    const { file } = this.opening;
    const fixes = changes.map((change) => ({ ...change, description: "" }));
    return new File(
      [applyFixes(await slice(file, 0, file.size), fixes, this.outline.bookmarks) as Uint8Array<ArrayBuffer>],
      file.name,
    );
  }

  private async text(length: number): Promise<string> {
    return decodeText(await slice(this.opening.file, 0, length), this.outline.encoding);
  }
}
