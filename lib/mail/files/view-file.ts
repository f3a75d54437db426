import { z } from "zod";
import {
  type Bookmark,
  type ByteRange,
  decodeText,
  type EdiFormat,
  readSegments,
  RECORD_FILE_BYTES,
  scanFile,
  type Segment,
} from "@/lib/formats";
import { DIALECTS } from "@/lib/formats/edi/dialects";
import { authorise, can } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id, MAX_ID, wholeNumber } from "@/lib/platform/fields";
import { collect, readContent } from "../store/read-content";
import { readStart, requireFile, type StoredFile } from "./get-file";

const MASK = "••••••";
const CHARACTERS_SHOWN = 2000;

export interface SegmentView extends Pick<Segment, "index" | "line" | "start" | "tag" | "elements" | "separators"> {
  /** Its values are too long to show whole. */
  clipped: boolean;
}

export interface ByteWindow {
  offset: number;
  /** Two digits for each byte. A masked byte is `--`. */
  hex: string;
  text: string;
}

/** The passwords inside a stretch of a file that this actor may not see, with the standard of each. */
async function findSecrets(
  ctx: Context,
  fileId: number,
  range: ByteRange,
): Promise<(ByteRange & { format: EdiFormat })[]> {
  if (can(ctx.actor, "mail.see-passwords")) return [];
  const interchanges = await ctx.db.interchange.findMany({
    where: { fileId, start: { lt: range.end }, end: { gt: range.start } },
    select: { format: true, secrets: true },
    orderBy: { position: "asc" },
  });
  return interchanges
    .flatMap(({ format, secrets }) =>
      (secrets as unknown as ByteRange[]).map((secret) => ({ ...secret, format: format as EdiFormat })),
    )
    .filter((secret) => overlap(secret, range));
}

function overlap(a: ByteRange, b: ByteRange): boolean {
  return a.start < b.end && b.start < a.end;
}

function maskHeader(elements: string[][], format: EdiFormat): string[][] {
  const secret = (at: number, component: number): boolean =>
    DIALECTS[format].secrets.some((field) => field.at === at && (field.component ?? component) === component);
  return elements.map((values, at) => values.map((value, i) => (secret(at, i) && value.trim() ? MASK : value)));
}

function clip(elements: string[][]): { elements: string[][]; clipped: boolean } {
  let room = CHARACTERS_SHOWN;
  const take = (value: string): string[] => {
    const kept = room > 0 ? [value.slice(0, room)] : [];
    room -= value.length + 1;
    return kept;
  };
  const kept = elements.map((values) => values.flatMap(take)).filter((values) => values.length > 0);
  return { elements: kept, clipped: room < -1 };
}

const segmentRange = z.object({
  id,
  first: wholeNumber(0, MAX_ID).default(0),
  count: wholeNumber(1, 500).default(200),
});

/** Reads from the nearest bookmark, so any stretch of a huge file is as quick as its start. UTF-7 is read whole. */
export async function loadSegments(ctx: Context, file: StoredFile, first: number, count: number): Promise<Segment[]> {
  if (count <= 0) return [];
  if (file.encoding === "utf-7") {
    const segments: Segment[] = [];
    const onSegment = (each: Segment): unknown => each.index >= first && segments.length < count && segments.push(each);
    scanFile(await readStart(ctx, file, RECORD_FILE_BYTES), { onSegment });
    return segments;
  }
  const { bookmarks } = await ctx.db.file.findUniqueOrThrow({ where: { id: file.id }, select: { bookmarks: true } });
  const bookmark = (bookmarks as unknown as Bookmark[]).findLast(({ segmentIndex }) => segmentIndex <= first);
  if (!bookmark) return [];
  const bytes = readContent(ctx, file.contentId, { start: bookmark.offset, end: file.size });
  return readSegments({ bookmark, bytes, first, count });
}

export async function viewSegments(ctx: Context, input: z.input<typeof segmentRange>): Promise<SegmentView[]> {
  authorise(ctx, "mail.read");
  const { first, ...wanted } = parseInput(segmentRange, input);
  const file = await requireFile(ctx.db, wanted.id);
  const segments = await loadSegments(ctx, file, first, Math.min(wanted.count, file.segmentCount - first));
  const secrets = await findSecrets(ctx, file.id, { start: segments[0]?.start ?? 0, end: segments.at(-1)?.end ?? 0 });
  return segments.map((segment) => {
    const { index, line, start, tag, separators } = segment;
    const secret = secrets.find((each) => overlap(each, segment));
    const elements = secret ? maskHeader(segment.elements, secret.format) : segment.elements;
    return { index, line, start, tag, separators, ...clip(elements) };
  });
}

const byteRange = z.object({
  id,
  offset: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(0),
  length: wholeNumber(1, 65_536).default(16_384),
});

/** A stretch of the file as it arrived, in hex and as text. */
export async function viewBytes(ctx: Context, input: z.input<typeof byteRange>): Promise<ByteWindow> {
  authorise(ctx, "mail.read");
  const { offset, length, id: fileId } = parseInput(byteRange, input);
  const file = await requireFile(ctx.db, fileId);
  if (offset >= file.size) return { offset, hex: "", text: "" };
  const range = { start: offset, end: Math.min(offset + length, file.size) };
  const bytes = await collect(readContent(ctx, file.contentId, range));

  const window = { offset, hex: "", text: "" };
  let shown = 0;
  const show = (end: number): void => {
    window.hex += bytes.toString("hex", shown, end);
    window.text += decodeText(bytes.subarray(shown, end), file.encoding);
  };
  for (const secret of await findSecrets(ctx, fileId, range)) {
    const [start, end] = [Math.max(secret.start - offset, 0), Math.min(secret.end - offset, bytes.length)];
    show(start);
    window.hex += "--".repeat(end - start);
    window.text += MASK;
    shown = end;
  }
  show(bytes.length);
  return window;
}
