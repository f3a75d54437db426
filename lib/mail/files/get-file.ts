import type { z } from "zod";
import { decodeText, type Finding, HEAD_BYTES, isPrintFile, isRecordFormat, type MessageOutline } from "@/lib/formats";
import type { Own } from "@/lib/platform/access/confine";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { type EventView, eventView } from "@/lib/platform/audit/list-events";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { File, Interchange } from "@/lib/platform/generated/client";
import { inOwnMailboxes } from "../own/entries";
import { type EntryView, entryView } from "../queues/entry-view";
import { collect, readContent } from "../store/read-content";
import { type FileStory, loadStory } from "./file-story";
import { purgedRefusal } from "./purged";

/** A file of thousands of interchanges has more of everything than a page can show. */
export const SHOWN = { interchanges: 500, findings: 2100, entries: 200, events: 300 };

export type StoredFile = Omit<File, "size" | "bookmarks" | "mailboxId"> & {
  size: number;
  mailbox: { code: string; partner: { id: number; name: string } } | null;
};

export type InterchangeView = Omit<Interchange, "fileId" | "start" | "end" | "offset" | "messages" | "secrets"> & {
  messages: MessageOutline[];
};

export interface FileDetail extends Omit<StoredFile, "contentId">, FileStory {
  /** What it is best shown as, besides its bytes. */
  view: "Segments" | "Records" | "Pages" | null;
  interchangeCount: number;
  interchanges: InterchangeView[];
  findings: Finding[];
  /** Its deliveries, without the lines that only record a send or an attempt. */
  entries: EntryView[];
  /** The latest, oldest first. */
  timeline: Omit<EventView, "before" | "after">[];
}

export function noSuchFile(id: number): Refusal {
  return new Refusal("not_found", `There is no file ${id}.`);
}

async function loadFile(db: Database, id: number, own?: Own): Promise<StoredFile> {
  const file = await db.file.findUnique({
    where: { id, ...inOwnMailboxes(own) },
    omit: { bookmarks: true, mailboxId: true },
    include: { mailbox: { select: { code: true, partner: { select: { id: true, name: true } } } } },
  });
  if (!file) throw noSuchFile(id);
  return { ...file, size: Number(file.size) };
}

/** A file whose bytes are still kept. With `own`, only one that the partner handed in. */
export async function requireFile(db: Database, id: number, own?: Own): Promise<StoredFile> {
  const file = await loadFile(db, id, own);
  if (file.purgedAt) throw await purgedRefusal(db, file);
  return file;
}

/** The first `limit` bytes of a file, or all of a smaller one. */
export function readStart(ctx: Context, { contentId, size }: StoredFile, limit: number): Promise<Buffer> {
  return collect(readContent(ctx, contentId, { start: 0, end: Math.min(size, limit) }));
}

export async function bestView(ctx: Context, file: StoredFile): Promise<FileDetail["view"]> {
  if (file.purgedAt) return null;
  if (file.segmentCount > 0) return "Segments";
  if (isRecordFormat(file.format)) return "Records";
  if (file.format !== "text") return null;
  return isPrintFile(decodeText(await readStart(ctx, file, HEAD_BYTES), file.encoding)) ? "Pages" : null;
}

/** Of the whole file, or of only some of its interchanges. */
export async function loadFindings(db: Database, fileId: number, positions?: number[]): Promise<Finding[]> {
  const rows = await db.finding.findMany({
    where: { fileId, interchange: positions && { in: positions } },
    omit: { id: true, fileId: true },
    orderBy: [{ offset: "asc" }, { id: "asc" }],
    take: SHOWN.findings,
  });
  return rows.map((row) => {
    const given = Object.entries(row).filter(([, value]) => value !== null);
    return { ...Object.fromEntries(given), offset: Number(row.offset) } as Finding;
  });
}

export async function getFile(ctx: Context, input: z.input<typeof byId>): Promise<FileDetail> {
  authorise(ctx, "mail.read");
  const { db } = ctx;
  const stored = await loadFile(db, parseInput(byId, input).id);
  const { contentId, ...file } = stored;
  const where = { fileId: file.id };
  const [interchangeCount, interchanges, findings, entries, events] = await Promise.all([
    db.interchange.count({ where }),
    db.interchange.findMany({
      where,
      omit: { fileId: true, start: true, end: true, offset: true, secrets: true },
      orderBy: { position: "asc" },
      take: SHOWN.interchanges,
    }),
    loadFindings(db, file.id),
    db.entry.findMany({
      where: { ...where, state: { notIn: ["sent", "aborted", "pickup_failed"] } },
      orderBy: { number: "asc" },
      take: SHOWN.entries,
    }),
    db.event.findMany({ where, orderBy: { id: "desc" }, take: SHOWN.events }),
  ]);
  return {
    ...file,
    ...(await loadStory(db, file.id)),
    view: await bestView(ctx, stored),
    interchangeCount,
    interchanges: interchanges.map((each) => ({ ...each, messages: each.messages as unknown as MessageOutline[] })),
    findings,
    entries: entries.map(entryView),
    timeline: events.reverse().map(eventView),
  };
}
