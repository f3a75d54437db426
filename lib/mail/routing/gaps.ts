import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, line, optional } from "@/lib/platform/fields";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { describeSpan, type Span } from "./sequence";

export interface GapView extends Span {
  streamId: number;
  source: string;
  destination: string;
  format: string;
  test: boolean;
  /** The file that came ahead of the missing numbers. */
  fileId: number;
  openedAt: Date;
}

export const gapFilter = z.object({ mailbox: optional(line(17).toUpperCase()), after: numberCursor, limit: pageSize });

/** The control numbers that have not come, to or from one mailbox or any. */
export async function listGaps(ctx: Context, input: z.input<typeof gapFilter>): Promise<Page<GapView>> {
  authorise(ctx, "mail.read");
  const { mailbox, after, limit } = parseInput(gapFilter, input);
  const gaps = await ctx.db.gap.findMany({
    where: { id: { lt: after }, stream: mailbox ? { OR: [{ source: mailbox }, { destination: mailbox }] } : undefined },
    include: { stream: { select: { source: true, destination: true, format: true, test: true } } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(
    gaps,
    limit,
    (gap) => gap.id,
    ({ stream, streamId, first, last, fileId, openedAt }) => ({
      ...stream,
      streamId,
      first: Number(first),
      last: Number(last),
      fileId,
      openedAt,
    }),
  );
}

export const oneGap = z.object({ streamId: id, first: z.int().min(0), last: z.int().min(0) });

/** For numbers that the sender says it never used. */
export async function dismissGap(ctx: Context, input: z.input<typeof oneGap>): Promise<void> {
  authorise(ctx, "mail.work");
  const where = parseInput(oneGap, input);
  await transact(ctx, async (work) => {
    await work.db.$executeRaw`SELECT FROM stream WHERE id = ${where.streamId} FOR UPDATE`;
    const gap = await work.db.gap.findFirst({ where, include: { stream: true } });
    if (!gap) throw new Refusal("conflict", "This gap has closed or changed meanwhile.");
    await work.db.gap.delete({ where: { id: gap.id } });
    await record(work, {
      action: "gap.dismissed",
      subject: `stream:${gap.streamId}`,
      fileId: gap.fileId,
      summary: `Stopped waiting for ${describeSpan(where)} from ${gap.stream.source} to ${gap.stream.destination}`,
    });
  });
}
