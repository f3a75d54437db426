import { z } from "zod";
import { noSuchMailbox } from "@/lib/partners/directory";
import { confine } from "@/lib/platform/access/confine";
import type { Context, Database } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import type { Prisma } from "@/lib/platform/generated/client";
import { type Page, pageBy, pageSize } from "@/lib/platform/paging";

export interface MailboxSummary {
  code: string;
  partner: { id: number; name: string; suspended: boolean };
  retentionDays: number;
  switcher: string | null;
  actsFor: string[];
  pending: number;
  /** The number of the newest pending entry. */
  newest: number | null;
  oldestSince: Date | null;
}

/** In the order given. The indexes alone answer it, so a long queue's rows are not read. */
function readQueues(
  db: Database,
  ids: number[],
): Promise<Pick<MailboxSummary, "pending" | "newest" | "oldestSince">[]> {
  return db.$queryRaw`
    SELECT pending, newest, (SELECT min(waiting_since) FROM entry WHERE mailbox_id = id AND waiting_since IS NOT NULL) AS "oldestSince"
    FROM unnest(${ids}::int[]) WITH ORDINALITY AS asked (id, place), LATERAL (
      SELECT count(*)::int AS pending, max(number) AS newest FROM entry WHERE mailbox_id = id AND completed_at IS NULL
    ) AS queue ORDER BY place`;
}

async function summarise(db: Database, where: Prisma.MailboxWhereInput, take: number): Promise<MailboxSummary[]> {
  const mailboxes = await db.mailbox.findMany({
    where,
    take,
    orderBy: { code: "asc" },
    select: {
      id: true,
      code: true,
      retentionDays: true,
      partner: { select: { id: true, name: true, suspended: true } },
      switcher: { select: { code: true } },
      actsFor: { select: { code: true }, orderBy: { code: "asc" } },
    },
  });
  const queues = await readQueues(
    db,
    mailboxes.map(({ id }) => id),
  );
  return mailboxes.map(({ id, switcher, actsFor, ...mailbox }, place) => ({
    ...mailbox,
    switcher: switcher?.code ?? null,
    actsFor: actsFor.map(({ code }) => code),
    ...queues[place]!,
  }));
}

export const mailboxFilter = z.object({ q: optional(line(120)), after: optional(line(17)), limit: pageSize });

/** By code. `q` is part of a code or of a partner's name. */
export async function listMailboxes(ctx: Context, input: z.input<typeof mailboxFilter>): Promise<Page<MailboxSummary>> {
  const own = await confine(ctx, "mailboxes.read");
  const { q, after, limit } = parseInput(mailboxFilter, input);
  const OR = q === undefined ? undefined : [{ code: containing(q) }, { partner: { name: containing(q) } }];
  const summaries = await summarise(ctx.db, { partnerId: own?.partnerId, code: { gt: after }, OR }, limit + 1);
  return pageBy(summaries, limit, ({ code }) => code);
}

export async function getMailbox(ctx: Context, input: { code: string }): Promise<MailboxSummary> {
  const own = await confine(ctx, "mailboxes.read");
  const code = parseInput(line(80), input.code).toUpperCase();
  const [summary] = await summarise(ctx.db, { partnerId: own?.partnerId, code }, 1);
  if (!summary) throw noSuchMailbox(code);
  return summary;
}
