import { decodeText } from "./encoding/decode-text";
import { detectLayout } from "./encoding/detect-layout";
import { readFeedback } from "./feedback";
import type { FileFormat } from "./scan-types";

const HEAD_BYTES = 8192;

/* eslint-disable no-control-regex */
const NUL_INSIDE = /\0[^\0\x1a\s]/;
const CONTROLS = /[\x01-\x08\x0e-\x19\x7f]/g;
const BLANK = /^[\0\x1a\s]*$/;
/* eslint-enable no-control-regex */

function looksBinary(head: string): boolean {
  if (head.startsWith("%PDF-") || NUL_INSIDE.test(head)) return true;
  if (BLANK.test(head)) return head.includes("\0");
  return (head.match(CONTROLS)?.length ?? 0) > head.length / 50;
}

/** Works out what a file is when it is not EDI: its kind from how it starts, and its encoding from all of it. */
export class PlainFile {
  private readonly head = new Uint8Array(HEAD_BYTES);
  private size = 0;
  /** Dropped at the first byte that is not UTF-8. */
  private utf8: TextDecoder | undefined = new TextDecoder("utf-8", { fatal: true });

  push(chunk: Uint8Array): void {
    if (this.size < HEAD_BYTES) this.head.set(chunk.subarray(0, HEAD_BYTES - this.size), this.size);
    this.size += chunk.length;
    for (let from = 0; from < chunk.length && this.utf8; from += 1 << 16) {
      this.checkUtf8(chunk.subarray(from, from + (1 << 16)));
    }
  }

  end(): { format: FileFormat; encoding: string } {
    this.checkUtf8(undefined);
    const head = this.head.subarray(0, this.size);
    const layout = detectLayout(head);
    const encoding = layout !== "bytes" ? layout : this.utf8 ? "utf-8" : "windows-1252";
    const text = decodeText(head, encoding);
    if (looksBinary(text)) return { format: "binary", encoding: "binary" };
    return { format: this.size <= HEAD_BYTES && readFeedback(text) ? "feedback" : "text", encoding };
  }

  private checkUtf8(bytes: Uint8Array | undefined): void {
    try {
      this.utf8?.decode(bytes, { stream: bytes !== undefined });
    } catch {
      this.utf8 = undefined;
    }
  }
}
