import { z } from "zod";
import { idOfMailbox } from "@/lib/partners/mailbox-id";
import { confine, type Own } from "@/lib/platform/access/confine";
import type { Context, Database } from "@/lib/platform/context";
import { keysLike } from "@/lib/platform/database/by-digits";
import { containing, literal } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { day, line, optional } from "@/lib/platform/fields";
import type { File, Prisma } from "@/lib/platform/generated/client";
import { newestFirst } from "@/lib/platform/newest-first";
import { numberCursor, type Page, pageBy, pageSize } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import { inOwnMailboxes } from "../own/entries";
import { loadShares } from "../own/shares";
import { type FileOutcome, outcomeOf } from "./file-words";

const DESTINATIONS_SHOWN = 5;

const STATUSES = {
  held: { holds: { some: { state: "open" } } },
  discarded: { holds: { some: { state: "discarded" } } },
  errors: { errorCount: { gt: 0 } },
  warnings: { warningCount: { gt: 0 } },
} satisfies Record<string, Prisma.FileWhereInput>;

export const fileFilter = z.object({
  /** Part of the file's name, a whole control reference, or the SHA-256. */
  q: optional(line(255)),
  mailbox: optional(line(80).toUpperCase()),
  /** Without it, every format but the hub's own feedback. */
  format: optional(line(20)),
  status: optional(z.enum(["held", "discarded", "errors", "warnings"], "Give held, discarded, errors or warnings.")),
  from: optional(day),
  to: optional(day),
  after: numberCursor,
  limit: pageSize,
});

export type FileFilter = z.input<typeof fileFilter>;

type Listed = "id" | "filename" | "sha256" | "channel" | "sentBy" | "receivedAt" | "format" | "messageTypes";

export interface FileSummary extends Pick<File, Listed | "errorCount" | "warningCount"> {
  size: number;
  mailbox: string | null;
  /** The first few mailboxes that it reached. */
  destinations: string[];
  outcome: FileOutcome;
}

/** Newest first. */
export async function summariseFiles(db: Database, ids: number[]): Promise<FileSummary[]> {
  const fileId = { in: ids };
  const [files, reached, held] = await Promise.all([
    db.file.findMany({
      where: { id: fileId },
      omit: { bookmarks: true },
      include: { mailbox: { select: { code: true } } },
      orderBy: { id: "desc" },
    }),
    db.entry.groupBy({ by: ["fileId", "destination"], where: { fileId }, orderBy: { destination: "asc" } }),
    db.hold.groupBy({ by: "fileId", where: { fileId, state: "open" } }),
  ]);
  return files.map(({ id, filename, sha256, channel, sentBy, receivedAt, ...file }) => {
    const { format, messageTypes, errorCount, warningCount } = file;
    const destinations = reached.filter((row) => row.fileId === id).map(({ destination }) => destination);
    return {
      ...{ id, filename, sha256, channel, sentBy, receivedAt, format, messageTypes, errorCount, warningCount },
      size: Number(file.size),
      mailbox: file.mailbox?.code ?? null,
      destinations: destinations.slice(0, DESTINATIONS_SHOWN),
      outcome: outcomeOf(
        held.some((row) => row.fileId === id),
        destinations.length > 0,
      ),
    };
  });
}

/** As they are to the caller: a partner is told of its own share of each. */
export async function summariseFor(db: Database, own: Own | undefined, ids: number[]): Promise<FileSummary[]> {
  return own ? (await loadShares(db, own, ids)).map(({ summary }) => summary) : summariseFiles(db, ids);
}

type Narrowing = Pick<z.output<typeof fileFilter>, "q" | "mailbox" | "status">;

async function byName(db: Database, part: string): Promise<Prisma.FileWhereInput> {
  const ids = await keysLike(db, { table: "file", key: "id", name: "filename" }, `%${literal(part)}%`);
  return ids ? { id: { in: ids } } : { filename: containing(part) };
}

async function byFile(db: Database, { q, mailbox, status }: Narrowing): Promise<Prisma.FileWhereInput[]> {
  const narrowed = { ...(status && STATUSES[status]), mailboxId: await idOfMailbox(db, mailbox) };
  const named = q
    ? [await byName(db, q), { sha256: q.toLowerCase() }, { interchanges: { some: { control: q } } }]
    : [{}];
  return named.map((way) => ({ ...narrowed, ...way }));
}

/** What a partner was sent is matched by its entries, so that no filter tells of the rest of a file. */
function byOwnEntries(own: Own, { q, mailbox, status }: Narrowing): Prisma.FileWhereInput[] {
  if (status === "held" || status === "discarded") return [];
  // Warnings are counted only for a whole file.
  const standing = { errors: { errorCount: { gt: 0 } }, warnings: { interchange: null, file: STATUSES.warnings } };
  const some = { ...inOwnMailboxes(own), source: mailbox, ...(status && standing[status]) };
  const OR = q ? [{ filename: containing(q) }, { entries: { some: { ...some, reference: q } } }] : undefined;
  return [{ entries: { some }, OR }];
}

/** Newest first. */
export async function listFiles(ctx: Context, input: FileFilter): Promise<Page<FileSummary>> {
  const own = await confine(ctx, "mailboxes.read");
  const { format, from, to, after, limit, ...narrowing } = parseInput(fileFilter, input);
  const dated = !!(from || to);
  const { past, orderBy } = await newestFirst(ctx.db.file, dated ? "receivedAt" : undefined, after);
  const common = {
    ...(format ? { format } : { channel: { not: "hub" } }),
    receivedAt: dayRange(from, to, (await readSettings(ctx)).timeZone),
  };
  // Each way has an index of its own, which one query with OR could not use.
  const ways = [
    ...(await byFile(ctx.db, narrowing)).map((way) => ({ AND: [way, inOwnMailboxes(own)] })),
    ...(own ? byOwnEntries(own, narrowing) : []),
  ];
  const found = await Promise.all(
    ways.map((way) =>
      ctx.db.file.findMany({
        where: { AND: [common, past, way] },
        select: { id: true, receivedAt: true },
        orderBy,
        take: limit + 1,
      }),
    ),
  );
  const files = found.flat().sort((a, b) => (dated && +b.receivedAt - +a.receivedAt) || b.id - a.id);
  const { items, next } = pageBy([...new Set(files.map(({ id }) => id))], limit, (id) => id);
  return { items: await summariseFor(ctx.db, own, items), next };
}
