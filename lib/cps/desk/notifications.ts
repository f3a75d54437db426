import { z } from "zod";
import { NOTIFICATION_RECORD_TYPES } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import { numberCursor, type Page, pageById, pageSize } from "@/lib/platform/paging";
import { asPhone } from "../search-terms";
import { atSite, audit, found } from "../site";
import { formatPhone } from "../words";
import type { Notification } from "./apply-notifications";

export const notificationFilter = z.object({
  q: optional(line(80)),
  type: optional(z.enum(Object.keys(NOTIFICATION_RECORD_TYPES))),
  state: optional(z.enum(["pending", "suspended", "actual", "ignored", "invites"])),
  after: numberCursor,
  limit: pageSize,
});

export async function listNotifications(
  ctx: Context,
  input: z.input<typeof notificationFilter>,
): Promise<Page<Notification>> {
  authorise(ctx, "cps.read");
  const { q, type, state, after, limit } = parseInput(notificationFilter, input);
  const rows = await ctx.db.cpsNotification.findMany({
    where: {
      recordType: type,
      ...(state === "invites" ? { invites: true } : { state }),
      OR: q ? [{ cli: asPhone(q) }, { notificationNumber: q.padStart(8, "0") }] : undefined,
      id: { lt: after },
    },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return pageById(rows as Notification[], limit);
}

/** The customer does not want CPS on the new number. */
export async function declineRenumber(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id } = parseInput(byId, input);
  const { desk, cli } = found(await ctx.db.cpsNotification.findUnique({ where: { id } }), "notification");
  return atSite(ctx, desk, "cpsOperator", async (site) => {
    const { count } = await site.db.cpsNotification.updateMany({
      where: { id, invites: true },
      data: { invites: false },
    });
    if (count === 0) throw new Refusal("conflict", "Someone has already dealt with it.");
    const summary = `Chose not to follow ${formatPhone(cli)} to its new number`;
    await audit(site, "renumber-declined", `cps-line:${cli}`, summary);
    return { summary };
  });
}
