import { z } from "zod";
import { authorise } from "../access/roles";
import type { Context } from "../context";
import { containing, literal } from "../database/like";
import { parseInput } from "../errors";
import { day, line, optional } from "../fields";
import type { Event } from "../generated/client";
import { BAD_CURSOR, type Page, pageSize, toPage } from "../paging";
import { readSettings } from "../settings/settings";
import { dayRange } from "../time";

const eventFilter = z.object({
  who: optional(line(254)),
  /** The part of an action before its dot, such as `entry`. */
  kind: optional(line(30)),
  subject: optional(line(60)),
  from: optional(day),
  to: optional(day),
  after: optional(z.string().regex(/^\d{1,18}$/, BAD_CURSOR)),
  limit: pageSize,
});

export type EventView = Omit<Event, "id"> & { id: string };

export function eventView(event: Event): EventView {
  return { ...event, id: String(event.id) };
}

/** Newest first. */
export async function listEvents(ctx: Context, input: z.input<typeof eventFilter>): Promise<Page<EventView>> {
  authorise(ctx, "audit.read");
  const { who, kind, subject, from, to, after, limit } = parseInput(eventFilter, input);
  const { timeZone } = await readSettings(ctx);
  const events = await ctx.db.event.findMany({
    where: {
      subject,
      actorName: who ? containing(who) : undefined,
      action: kind ? { startsWith: `${literal(kind)}.` } : undefined,
      at: dayRange(from, to, timeZone),
      id: after ? { lt: BigInt(after) } : undefined,
    },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(events, limit, (event) => event.id, eventView);
}
