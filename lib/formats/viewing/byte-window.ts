import { decodeText } from "../encoding/decode-text";
import type { ByteRange } from "../scan-types";
import { MASK } from "./segment-store";

export interface ByteWindow {
  offset: number;
  /** Two digits for each byte. A masked byte is `--`. */
  hex: string;
  text: string;
}

/** The bytes from `offset` of a file, in hex and as text. `secrets` are the file's, in order, and are masked. */
export function byteWindow(bytes: Uint8Array, offset: number, encoding: string, secrets: ByteRange[]): ByteWindow {
  const window = { offset, hex: "", text: "" };
  let shown = 0;
  const show = (end: number): void => {
    const piece = bytes.subarray(shown, end);
    window.hex += Array.from(piece, (byte) => byte.toString(16).padStart(2, "0")).join("");
    window.text += decodeText(piece, encoding);
  };
  for (const secret of secrets) {
    const [start, end] = [Math.max(secret.start - offset, 0), Math.min(secret.end - offset, bytes.length)];
    if (start >= end) continue;
    show(start);
    window.hex += "--".repeat(end - start);
    window.text += MASK;
    shown = end;
  }
  show(bytes.length);
  return window;
}
