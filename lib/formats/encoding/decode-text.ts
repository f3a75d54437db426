import { codePage } from "./code-pages";

const UNICODE_ENCODINGS = ["utf-8", "utf-16le", "utf-16be"];

/** Decodes in any encoding that a scan reports. Bad sequences become U+FFFD, and a byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (UNICODE_ENCODINGS.includes(encoding)) return new TextDecoder(encoding).decode(bytes);
  const page = codePage(encoding);
  const utf16 = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    const unit = page[bytes[i]!]!;
    utf16[i * 2] = unit & 0xff;
    utf16[i * 2 + 1] = unit >> 8;
  }
  return new TextDecoder("utf-16le").decode(utf16);
}
