import { OutlineBuilder } from "./edi/outline-builder";
import { Tokeniser } from "./edi/tokeniser";
import type { ReadLimits } from "./limits";
import { decodeWithOffsets, findingOn, TOP } from "./records";
import type { ByteRange, FileOutline, Segment, SegmentCursor } from "./scan-types";

/**
 * UTF-7 has no fixed unit for the tokeniser to count offsets in. So it is read whole, scanned as UTF-16, and each place
 * put back. `size` is that of the file, of which `bytes` may be only the start. Undefined if it holds no interchange.
 */
export function scanUtf7(
  bytes: Uint8Array,
  size: number,
  limits: ReadLimits,
  onCursor?: (cursor: SegmentCursor) => void,
): FileOutline | undefined {
  const { text, offsetOf } = decodeWithOffsets(bytes, "utf-7");
  const wide = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) wide.setUint16(at * 2, text.charCodeAt(at), true);
  const place = (offset: number): number => (offset >= wide.byteLength ? size : offsetOf(offset >> 1));
  const range = <T extends ByteRange>(each: T): T => ({ ...each, start: place(each.start), end: place(each.end) });
  // Characters in base 64 share bytes, so the one before a password can hold some of its bits.
  const secret = (each: ByteRange): ByteRange => {
    const { start, end } = range(each);
    return { start: end > start && bytes[start] !== text.charCodeAt(each.start >> 1) ? start - 1 : start, end };
  };

  const placed = (cursor: SegmentCursor): SegmentCursor => {
    const toSegment = (): Segment => range(cursor.toSegment());
    const { tag, separators } = cursor;
    return { tag, separators, eachValue: (onValue) => cursor.eachValue(onValue), toSegment, toLazySegment: toSegment };
  };

  const builder = new OutlineBuilder(limits, onCursor && ((cursor) => onCursor(placed(cursor))));
  const tokeniser = new Tokeniser(builder, limits, { segmentIndex: 0, offset: 0, layout: "utf-16le" });
  tokeniser.push(new Uint8Array(wide.buffer));
  tokeniser.end();
  const outline = builder.finish(wide.byteLength);
  if (!outline) return undefined;

  const encoding = "utf-7";
  const refusal = `The file is in UTF-7, of which only ${bytes.length / 2 ** 20} MiB can be read. Send it in UTF-8.`;
  return {
    ...outline,
    encoding,
    size,
    interchanges: outline.interchanges.map((each) => ({
      ...range(each),
      encoding,
      offset: place(each.offset),
      secrets: each.secrets.map(secret),
    })),
    findings: outline.findings.map((finding) => ({ ...finding, offset: place(finding.offset) })),
    bookmarks: [],
    ...(size > bytes.length && { refusal, findings: [findingOn(TOP, "error", "limit.utf-7", refusal)] }),
  };
}
