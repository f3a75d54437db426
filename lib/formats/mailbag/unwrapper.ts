import { codePage } from "../encoding/code-pages";
import type { FileOutline } from "../scan-types";
import { MAILBAG_START, MailbagReader } from "./mailbag";
import { THS_START, ThsReader } from "./ths";
import { WrapperFault, type WrapperReader, type Wrapping } from "./wrapping";

/** More than the longest record that `*THS` can declare. */
const HEAD_BYTES = 10_001;
const STEP = 8192;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

type Page = ArrayLike<number> | undefined;

function textOf(bytes: Uint8Array, page: Page): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += STEP) {
    const slice = bytes.subarray(at, at + STEP);
    text += Reflect.apply(String.fromCharCode, null, page ? Array.from(slice, (byte) => page[byte]) : slice);
  }
  return text;
}

/** Finds and checks, as it streams past, the mailbag or `*THS` wrapper that a file starts with, in ASCII or EBCDIC. */
export class Unwrapper {
  private head: Uint8Array | undefined = new Uint8Array(HEAD_BYTES);
  private filled = 0;
  private reader?: WrapperReader;
  private page: Page;
  private isUtf16 = false;

  push(bytes: Uint8Array): void {
    const taken = this.head ? bytes.subarray(0, HEAD_BYTES - this.filled) : bytes.subarray(0, 0);
    this.head?.set(taken, this.filled);
    this.filled += taken.length;
    if (this.filled === HEAD_BYTES) this.readHead();
    this.reader?.push(textOf(bytes.subarray(taken.length), this.page));
  }

  /** Undefined if it has no wrapper. Throws a `WrapperFault`. */
  end(outline: FileOutline): Wrapping | undefined {
    this.readHead();
    if (this.isUtf16) throw new WrapperFault("The file is in UTF-16. Save a mailbag or *THS file in ASCII or EBCDIC.");
    return outline.refusal ? undefined : this.reader?.end(outline);
  }

  private readHead(): void {
    if (!this.head) return;
    const origin = BYTE_ORDER_MARK.every((byte, at) => this.head![at] === byte) ? BYTE_ORDER_MARK.length : 0;
    const head = this.head.subarray(origin, this.filled);
    this.head = undefined;
    for (const page of [undefined, codePage("ibm037")]) {
      const text = textOf(head, page);
      if (THS_START.test(text)) this.reader = new ThsReader(text, origin);
      else if (MAILBAG_START.test(text)) this.reader = new MailbagReader(text, origin);
      else continue;
      this.page = page;
      return this.reader.push(text);
    }
    const wide = /^(\xff\xfe|\xfe\xff)/.test(textOf(head.subarray(0, 2), undefined));
    const narrowed = wide ? textOf(head.subarray(2).filter(Boolean), undefined) : "";
    this.isUtf16 = THS_START.test(narrowed) || MAILBAG_START.test(narrowed);
  }
}
