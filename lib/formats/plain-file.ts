import { decodeText } from "./encoding/decode-text";
import { detectEncoding } from "./encoding/detect-encoding";
import type { Finding } from "./finding";
import { detectRecordFormat, HEAD_BYTES, readRecords, RECORD_FILE_BYTES } from "./record-formats";
import { guessFindings, type NamedRecord } from "./records";
import type { EnvelopeOutline, FileOutline } from "./scan-types";
import { VDA_MESSAGES, vdaParties, type VdaFile } from "./vda";

/* eslint-disable no-control-regex */
const NUL_INSIDE = /\0[^\0\x1a\s]/;
const CONTROLS = /[\x01-\x08\x0e-\x19\x7f]/g;
const SHIFTED = /\x0e[^\x0e\x0f]{2,400}\x0f/g;
const BLANK = /^[\0\x1a\s]*$/;
/* eslint-enable no-control-regex */

function looksBinary(head: string): boolean {
  if (head.startsWith("%PDF-") || NUL_INSIDE.test(head)) return true;
  if (BLANK.test(head)) return head.includes("\0");
  return (head.replace(SHIFTED, "").match(CONTROLS)?.length ?? 0) > head.length / 50;
}

function vdaOutline({ header, encoding, findings }: VdaFile, size: number): Partial<FileOutline> {
  const [sender, receiver] = vdaParties(header);
  const find = (wanted: string): Finding | undefined => findings.find(({ code }) => code === wanted);
  const transmission: EnvelopeOutline = {
    format: "vda",
    encoding,
    sender: { id: sender, qualifier: "", name: "" },
    receiver: { id: receiver, qualifier: "", name: "" },
    control: header.number ?? "",
    test: false,
    complete: !find("envelope.unterminated"),
    start: 0,
    end: size,
    offset: 0,
    line: 1,
    firstSegment: 0,
    segmentCount: 0,
    messageCount: 0,
    messageTypes: header.type ? [`VDA${VDA_MESSAGES[header.type].standard}`] : [],
    messages: [],
    errorCount: findings.filter(({ severity }) => severity === "error").length,
    secrets: [],
  };
  // Routing it from its first record would hand one partner's data to another.
  const refusal = find("record.other-transmission")?.message;
  return { transmission, ...(refusal && { refusal }) };
}

/** Works out what a file is when it is not EDI: its kind from how it starts, and its encoding from all of it. */
export class PlainFile {
  /** How much is kept: the head, unless that shows that the rest must be read too. */
  keeps = HEAD_BYTES;
  private kept = new Uint8Array(0);
  private length = 0;
  private size = 0;
  /** No byte has yet been found that is not UTF-8. */
  private utf8 = true;
  /** Made only for a file that outgrows its head or ends, as most turn out to be EDI before then. */
  private decoder: TextDecoder | undefined;

  constructor(private readonly filename = "") {}

  get bytes(): Uint8Array {
    return this.kept.subarray(0, this.length);
  }

  push(chunk: Uint8Array): void {
    const inHead = Math.max(HEAD_BYTES - this.size, 0);
    this.keep(chunk.subarray(0, inHead));
    if (inHead > 0 && this.length === HEAD_BYTES && detectRecordFormat(this.bytes, this.filename)) {
      this.keeps = RECORD_FILE_BYTES;
    }
    this.keep(chunk.subarray(inHead));
    this.size += chunk.length;
    for (let from = inHead; from < chunk.length && this.utf8; from += 1 << 16) {
      this.checkUtf8(chunk.subarray(from, from + (1 << 16)));
    }
  }

  end(onRecords?: (records: NamedRecord[], value: unknown) => void): FileOutline {
    if (this.utf8) this.checkUtf8(undefined);
    const { size, filename } = this;
    const outline = { size, segmentCount: 0, interchanges: [], findings: [], bookmarks: [] };
    const head = this.bytes.subarray(0, HEAD_BYTES);
    const guess = detectEncoding(head, { whole: false });
    const encoding = guess === "utf-8" && !this.utf8 ? "windows-1252" : guess;
    const text = decodeText(head, encoding);
    if (looksBinary(text)) return { ...outline, format: "binary", encoding: "binary" };
    const format = detectRecordFormat(head, filename);
    if (!format) return { ...outline, format: "text", encoding, findings: guessFindings(text, encoding) };

    const file = readRecords(format, this.bytes, { filename, size });
    onRecords?.(file.records, file.value);
    return {
      ...outline,
      format,
      encoding: file.encoding === "utf-8" && !this.utf8 ? "windows-1252" : file.encoding,
      findings: file.findings,
      ...(format === "vda" && vdaOutline(file as VdaFile, size)),
    };
  }

  private keep(bytes: Uint8Array): void {
    const piece = bytes.subarray(0, this.keeps - this.length);
    if (this.length + piece.length > this.kept.length) {
      const larger = new Uint8Array(Math.min((this.length + piece.length) * 2, this.keeps));
      larger.set(this.bytes);
      this.kept = larger;
    }
    this.kept.set(piece, this.length);
    this.length += piece.length;
  }

  /** For what comes after the head. */
  private checkUtf8(bytes: Uint8Array | undefined): void {
    try {
      if (!this.decoder) {
        this.decoder = new TextDecoder("utf-8", { fatal: true });
        this.decoder.decode(this.bytes.subarray(0, HEAD_BYTES), { stream: true });
      }
      this.decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      this.utf8 = false;
    }
  }
}
