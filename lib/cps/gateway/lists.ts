import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import { numberCursor, type Page, pageById, pageSize, toPage } from "@/lib/platform/paging";
import { type Stage, STAGES } from "../desk/lifecycle";
import { asPhone, byOrderOrPhone } from "../search-terms";
import type { Line, SavedChange, SavedOrder } from "./rows";

export const filter = z.object({ gateway: mailboxCode, q: optional(line(80)), after: numberCursor, limit: pageSize });
export const orderFilter = filter.extend({ stage: optional(z.enum(Object.keys(STAGES) as Stage[])) });
export const lineFilter = filter.extend({ after: optional(line(12)) });

const NEWEST_FIRST = { id: "desc" } as const;

export async function listGatewayOrders(ctx: Context, input: z.input<typeof orderFilter>): Promise<Page<SavedOrder>> {
  authorise(ctx, "cps.read");
  const { gateway, stage, q, after, limit } = parseInput(orderFilter, input);
  const where = { gateway, stage, OR: byOrderOrPhone(q), id: { lt: after } };
  const rows = await ctx.db.cpsGatewayOrder.findMany({ where, orderBy: NEWEST_FIRST, take: limit + 1 });
  return pageById(rows as SavedOrder[], limit);
}

export async function listLineChanges(ctx: Context, input: z.input<typeof filter>): Promise<Page<SavedChange>> {
  authorise(ctx, "cps.read");
  const { gateway, q, after, limit } = parseInput(filter, input);
  const where = { gateway, OR: q ? [{ cli: asPhone(q) }, { newCli: asPhone(q) }] : undefined, id: { lt: after } };
  const rows = await ctx.db.cpsLineChange.findMany({ where, orderBy: NEWEST_FIRST, take: limit + 1 });
  return pageById(rows as SavedChange[], limit);
}

export async function listLines(ctx: Context, input: z.input<typeof lineFilter>): Promise<Page<Line>> {
  authorise(ctx, "cps.read");
  const { gateway, q, after, limit } = parseInput(lineFilter, input);
  const where = { gateway, cli: { ...(q && asPhone(q)), gt: after } };
  const rows = await ctx.db.cpsLine.findMany({ where, orderBy: { cli: "asc" }, take: limit + 1 });
  return toPage(
    rows,
    limit,
    ({ cli }) => cli,
    (row) => row as Line,
  );
}

/** A few working lines with no CPS and nothing pending, to try an order on. */
export function listFreeLines(ctx: Context, gateway: string): Promise<Pick<Line, "cli" | "postcode">[]> {
  authorise(ctx, "cps.read");
  return ctx.db.$queryRaw`
    SELECT cli, postcode FROM cps_line AS line
    WHERE gateway = ${gateway} AND active AND NOT centrex AND services = '[]'
      AND NOT EXISTS (SELECT FROM cps_order WHERE cli = line.cli AND ended_on IS NULL)
      AND NOT EXISTS (SELECT FROM cps_line_change WHERE cli = line.cli OR new_cli = line.cli)
    ORDER BY cli LIMIT 3`;
}
