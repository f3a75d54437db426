import { SHEET_LIMITS } from "@/lib/formats/sheets";
import { Refusal } from "@/lib/platform/errors";
import { bodyOf } from "./api";

export async function readTable(request: Request): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bodyOf(request)) {
    if ((size += piece.length) > SHEET_LIMITS.bytes) {
      throw new Refusal(
        "too_large",
        `A table may be at most ${SHEET_LIMITS.bytes / 1e6} MB. Split it into smaller files.`,
      );
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
