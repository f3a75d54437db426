import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id, optional } from "@/lib/platform/fields";
import type { CpsBill, CpsBillLine } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageById, pageSize } from "@/lib/platform/paging";
import { atSite, audit, found } from "../site";
import type { Totals } from "./save-bill";

export type Bill = Omit<CpsBill, "totals"> & { totals: Totals };
export type BillLine = Omit<CpsBillLine, "pence"> & { pence: number };

export const paging = z.object({ after: numberCursor, limit: pageSize });

export async function listBills(ctx: Context, input: z.input<typeof paging>): Promise<Page<Bill>> {
  authorise(ctx, "cps.read");
  const { after, limit } = parseInput(paging, input);
  const rows = await ctx.db.cpsBill.findMany({
    where: { id: { lt: after } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return pageById(rows as Bill[], limit);
}

export async function getBill(ctx: Context, key: string | number): Promise<Bill> {
  authorise(ctx, "cps.read");
  return found(await ctx.db.cpsBill.findUnique({ where: { id: id.safeParse(key).data ?? 0 } }), "bill") as Bill;
}

export const lineFilter = paging.extend({
  id,
  verdict: optional(z.enum(["queries", "matched", "unknown", "doubled", "mismatched", "missing"])),
});

/** In the bill's own order, then what is missing from it. `queries` is every verdict but a match. */
export async function listBillLines(ctx: Context, input: z.input<typeof lineFilter>): Promise<Page<BillLine>> {
  authorise(ctx, "cps.read");
  const { id: billId, verdict, after, limit } = parseInput(lineFilter, input);
  const rows = await ctx.db.cpsBillLine.findMany({
    where: { billId, verdict: verdict === "queries" ? { not: "matched" } : verdict, id: { gt: after } },
    orderBy: { id: "asc" },
    take: limit + 1,
  });
  return pageById(
    rows.map((row) => ({ ...row, pence: Number(row.pence) })),
    limit,
  );
}

/** Its file stays, and can be imported again. */
export async function deleteBill(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const bill = await getBill(ctx, parseInput(byId, input).id);
  return atSite(ctx, bill.desk, "cpsOperator", async (site) => {
    await site.db.cpsBill.deleteMany({ where: { id: bill.id } });
    const summary = `Deleted the reconciliation of ${bill.name}`;
    await audit(site, "bill-deleted", `cps-bill:${bill.id}`, summary, bill.fileId);
    return { summary };
  });
}
