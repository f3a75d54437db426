import { z } from "zod";
import { authorise } from "../access/roles";
import type { Context } from "../context";
import { containing, literal } from "../database/like";
import { parseInput } from "../errors";
import { day, id, line, optional } from "../fields";
import type { Event } from "../generated/client";
import { BAD_CURSOR, type Page, pageSize, toPage } from "../paging";
import { readSettings } from "../settings/settings";
import { dayRange } from "../time";

const eventNumber = (message: string) =>
  optional(
    z
      .string()
      .regex(/^\d{1,18}$/, message)
      .transform(BigInt),
  );

export const eventFilter = z.object({
  who: optional(line(254)),
  /** The part of an action before its dot, such as `entry`. `trade` takes in `trade-order` too. */
  kind: optional(line(30)),
  subject: optional(line(60)),
  fileId: optional(id),
  address: optional(line(60)),
  from: optional(day),
  to: optional(day),
  /** Starts the list at this event. */
  event: eventNumber("Give an event's number."),
  after: eventNumber(BAD_CURSOR),
  limit: pageSize,
});

export type EventView = Omit<Event, "id"> & { id: string };

export function eventView(event: Event): EventView {
  return { ...event, id: String(event.id) };
}

/** Newest first. */
export async function listEvents(ctx: Context, input: z.input<typeof eventFilter>): Promise<Page<EventView>> {
  authorise(ctx, "audit.read");
  const { who, kind, subject, fileId, address, from, to, event, after, limit } = parseInput(eventFilter, input);
  const { timeZone } = await readSettings(ctx);
  const events = await ctx.db.event.findMany({
    where: {
      subject,
      fileId,
      address,
      actorName: who ? containing(who) : undefined,
      OR: kind ? [".", "-"].map((mark) => ({ action: { startsWith: literal(kind) + mark } })) : undefined,
      at: dayRange(from, to, timeZone),
      id: { lt: after, lte: event },
    },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(events, limit, (each) => each.id, eventView);
}
