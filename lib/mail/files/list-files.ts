import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { day, line, optional } from "@/lib/platform/fields";
import type { File, Prisma } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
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
export async function listFiles(ctx: Context, input: FileFilter): Promise<Page<FileSummary>> {
  authorise(ctx, "mail.read");
  const { q, mailbox, format, status, from, to, after, limit } = parseInput(fileFilter, input);
  const files = await ctx.db.file.findMany({
    where: {
      ...(status && STATUSES[status]),
      ...(format ? { format } : { channel: { not: "hub" } }),
      id: { lt: after },
      mailbox: mailbox ? { code: mailbox } : undefined,
      receivedAt: dayRange(from, to, (await readSettings(ctx)).timeZone),
      OR: q
        ? [{ filename: containing(q) }, { sha256: q.toLowerCase() }, { interchanges: { some: { control: q } } }]
        : undefined,
    },
    omit: { bookmarks: true },
    include: { mailbox: { select: { code: true } } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  const fileId = { in: files.map(({ id }) => id) };
  const [reached, held] = await Promise.all([
    ctx.db.entry.groupBy({ by: ["fileId", "destination"], where: { fileId }, orderBy: { destination: "asc" } }),
    ctx.db.hold.groupBy({ by: "fileId", where: { fileId, state: "open" } }),
  ]);

  const summarise = ({
    id,
    filename,
    sha256,
    channel,
    sentBy,
    receivedAt,
    ...file
  }: (typeof files)[number]): FileSummary => {
    const destinations = reached.filter((row) => row.fileId === id).map(({ destination }) => destination);
    return {
      id,
      filename,
      sha256,
      channel,
      sentBy,
      receivedAt,
      format: file.format,
      messageTypes: file.messageTypes,
      errorCount: file.errorCount,
      warningCount: file.warningCount,
      size: Number(file.size),
      mailbox: file.mailbox?.code ?? null,
      destinations: destinations.slice(0, DESTINATIONS_SHOWN),
      outcome: outcomeOf(
        held.some((row) => row.fileId === id),
        destinations.length > 0,
      ),
    };
  };
  return toPage(files, limit, ({ id }) => id, summarise);
}
