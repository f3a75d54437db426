import zlib from "node:zlib";
import { BitArray, Code128Reader, DecodeHintType } from "@zxing/library";

const DOTS_TO_A_POINT = 203 / 72;

/** Prints each page's filled rectangles as one row of a 203 dpi label printer, and scans that row. */
export function scanPages(pdf) {
  const streams = [...pdf.toString("latin1").matchAll(/stream\n(.*?)\nendstream/gs)];
  return streams.map(([, packed]) => {
    const content = zlib.inflateSync(Buffer.from(packed, "latin1")).toString("latin1");
    const row = new BitArray(Math.ceil(297.64 * DOTS_TO_A_POINT));
    for (const [, x, width] of content.matchAll(/^([\d.]+) [\d.]+ ([\d.]+) [\d.]+ re$/gm)) {
      row.setRange(Math.round(x * DOTS_TO_A_POINT), Math.round((Number(x) + Number(width)) * DOTS_TO_A_POINT));
    }
    return new Code128Reader().decodeRow(0, row, new Map([[DecodeHintType.ASSUME_GS1, true]])).getText();
  });
}
