import { applyFixes, planFixes, type Segment } from "@/lib/formats";
import { describeChanges, isSecret, type SegmentChange, type SegmentStore } from "@/lib/formats/viewing";
import type { Context } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import { readStart, type StoredFile } from "../files/get-file";
import { type Change, whyNotCorrectable } from "./schemas";

export interface Plan {
  bytes: Uint8Array;
  changes: SegmentChange[];
  /** The interchanges that are resent. Empty for the whole file. */
  interchanges: number[];
}

async function segmentsToChange(store: SegmentStore, changes: Change[]): Promise<Segment[]> {
  const segments = new Map<number, Segment>();
  for (const { segmentIndex, elementIndex, componentIndex } of changes) {
    const segment = segments.get(segmentIndex) ?? (await store.load(segmentIndex, 1))[0];
    if (!segment) throw new Refusal("invalid", `The file has no segment ${segmentIndex + 1}.`);
    if (segment.tag === "UNA" || isSecret(segment.tag, elementIndex, componentIndex)) {
      throw new Refusal("invalid", "A correction cannot change a password or the separators.");
    }
    segments.set(segmentIndex, segment);
  }
  return [...segments.values()].sort((a, b) => a.index - b.index);
}

/** Of a file that was split only the changed interchanges go again, as the others are delivered or held already. */
async function rangesToResend(
  ctx: Context,
  file: StoredFile,
  { spans }: SegmentStore,
  segments: Segment[],
): Promise<{ position: number; start: bigint; end: bigint }[]> {
  if (file.addressedTo !== null || file.refusal !== null || spans.length <= 1) return [];
  const positions = segments.map(({ index }) => spans.findLast((span) => span.firstSegment <= index)?.position ?? 0);
  return ctx.db.interchange.findMany({
    where: { fileId: file.id, position: { in: positions } },
    select: { position: true, start: true, end: true },
    orderBy: { position: "asc" },
  });
}

/** Works out the corrected file. Nothing is stored. */
export async function planCorrection(
  ctx: Context,
  file: StoredFile,
  store: SegmentStore,
  changes: Change[],
): Promise<Plan> {
  const obstacle = whyNotCorrectable(file);
  if (obstacle) throw new Refusal("invalid", obstacle);
  const segments = await segmentsToChange(store, changes);
  const original = await readStart(ctx, file, file.size);
  const fixes = changes.map((change) => ({ ...change, description: "" }));
  let [edits, corrected]: [ReturnType<typeof planFixes>, Uint8Array] = [[], original];
  try {
    [edits, corrected] = [planFixes(original, fixes, store.bookmarks), applyFixes(original, fixes, store.bookmarks)];
  } catch (error) {
    throw error instanceof RangeError ? new Refusal("invalid", error.message) : error;
  }
  if (original.equals(corrected)) throw new Refusal("invalid", "These changes leave the file as it is.");

  const ranges = await rangesToResend(ctx, file, store, segments);
  const moved = (offset: bigint): number =>
    edits.reduce(
      (sum, { start, end, bytes }) => sum + (end <= offset ? bytes.length - (end - start) : 0),
      Number(offset),
    );
  const pieces = ranges.map(({ start, end }) => corrected.subarray(moved(start), moved(end)));
  return {
    bytes: ranges.length > 0 ? Buffer.concat(pieces) : corrected,
    changes: describeChanges(segments, changes),
    interchanges: ranges.map(({ position }) => position),
  };
}
