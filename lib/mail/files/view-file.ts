import { z } from "zod";
import type { Bookmark, ByteRange, EdiFormat, MessageOutline } from "@/lib/formats";
import { isFileHeader } from "@/lib/formats/tradacoms/grammar";
import {
  byteWindow,
  type ByteWindow,
  documentNear,
  type DocumentWindow,
  readRun,
  type SegmentStore,
  type SegmentView,
  segmentWindow,
} from "@/lib/formats/viewing";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import { authorise, can } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id, MAX_ID, wholeNumber } from "@/lib/platform/fields";
import { loadCheck } from "../checks/choose-profiles";
import { collect, readContent } from "../store/read-content";
import { requireFile, type StoredFile } from "./get-file";

/** Until a file has been checked, only the messages that its scan outlined are known. */
async function outlinedFileHeaders(db: Database, fileId: number): Promise<number[]> {
  const where = { fileId, format: "tradacoms" };
  const rows = await db.interchange.findMany({ where, select: { messages: true }, orderBy: { position: "asc" } });
  const messages = rows.flatMap((row) => row.messages as unknown as MessageOutline[]);
  return messages.filter(({ type }) => isFileHeader(type)).map(({ firstSegment }) => firstSegment);
}

/** A stored file's segments, as this actor may see them and under the profiles that it was checked with. */
export async function openStore(ctx: Context, file: StoredFile): Promise<SegmentStore> {
  const { db } = ctx;
  const [{ bookmarks, interchanges }, check] = await Promise.all([
    db.file.findUniqueOrThrow({
      where: { id: file.id },
      select: {
        bookmarks: true,
        interchanges: {
          select: { position: true, format: true, firstSegment: true, segmentCount: true },
          orderBy: { position: "asc" },
        },
      },
    }),
    loadCheck(db, file.id),
  ]);
  const ids = check.profiles.map((used) => used?.id ?? "");
  const profiles = await loadProfiles(db, ids);
  const stored = {
    encoding: file.encoding,
    bookmarks: bookmarks as unknown as Bookmark[],
    bytesFrom: (start: number) => readContent(ctx, file.contentId, { start, end: file.size }),
  };
  return {
    segmentCount: file.segmentCount,
    bookmarks: stored.bookmarks,
    spans: interchanges.map((each) => ({
      ...each,
      format: each.format as EdiFormat,
      profile: profiles.get(ids[each.position] ?? ""),
    })),
    fileHeaders: ids.length > 0 ? check.fileHeaders : await outlinedFileHeaders(db, file.id),
    showSecrets: can(ctx.actor, "mail.see-passwords"),
    load: (first, count) => readRun(stored, first, count),
  };
}

export const segmentRange = z.object({
  id,
  first: wholeNumber(0, MAX_ID).default(0),
  count: wholeNumber(1, 500).default(200),
});

export async function viewSegments(ctx: Context, input: z.input<typeof segmentRange>): Promise<SegmentView[]> {
  authorise(ctx, "mail.read");
  const { first, count, id: fileId } = parseInput(segmentRange, input);
  return segmentWindow(await openStore(ctx, await requireFile(ctx.db, fileId)), first, count);
}

export const documentPlace = z.object({
  id,
  at: wholeNumber(0, MAX_ID).default(0),
  way: z.enum(["near", "next", "previous"]).default("near"),
});

/** The document at or beside a segment, as a person reads it. */
export async function viewDocument(ctx: Context, input: z.input<typeof documentPlace>): Promise<DocumentWindow> {
  authorise(ctx, "mail.read");
  const { at, way, id: fileId } = parseInput(documentPlace, input);
  return documentNear(await openStore(ctx, await requireFile(ctx.db, fileId)), at, way);
}

/** The passwords in the interchanges of a stretch of a file that this actor may not see. */
async function findSecrets(ctx: Context, fileId: number, range: ByteRange): Promise<ByteRange[]> {
  if (can(ctx.actor, "mail.see-passwords")) return [];
  const interchanges = await ctx.db.interchange.findMany({
    where: { fileId, start: { lt: range.end }, end: { gt: range.start } },
    select: { secrets: true },
    orderBy: { position: "asc" },
  });
  return interchanges.flatMap(({ secrets }) => secrets as unknown as ByteRange[]);
}

export const byteRange = z.object({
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
  return byteWindow(bytes, offset, file.encoding, await findSecrets(ctx, fileId, range));
}
