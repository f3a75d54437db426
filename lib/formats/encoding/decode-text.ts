import { decoderFor } from "./decoders";

/** Decodes in any encoding that a scan reports. Bad sequences become U+FFFD, and a byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  return (decoder.push(bytes) + decoder.end()).replace(/^\ufeff/, "");
}
