import { z } from "zod";
import { readResellerId } from "@/lib/formats/cps";
import { readCell } from "@/lib/formats/sheets";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import { containing } from "@/lib/platform/database/like";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import type { CpsReseller } from "@/lib/platform/generated/client";
import { type Page, pageBy, pageSize } from "@/lib/platform/paging";
import { counted } from "@/lib/platform/words";
import { importOptions, type ImportReport, readList, type Table } from "../imports";
import { resellerInput, resellerKey } from "../schemas";
import { found, type Site } from "../site";
import { readBy } from "./read-by";

export const RESELLER_COLUMNS = {
  resellerId: { title: "Reseller ID", aliases: ["RID", "ID", "Code"], required: true },
  name: { title: "Name", aliases: ["Reseller", "Reseller name", "Company", "Company name"], required: true },
};

/** An empty list knows every ID. The IDs that the operators themselves were set up with always pass. */
export async function resellerCheck({ db, me, peers }: Site): Promise<(resellerId: string) => boolean> {
  const listed = await db.cpsReseller.findMany({ select: { resellerId: true } });
  const known = new Set([...listed, me, ...peers].map(({ resellerId }) => resellerId));
  return (resellerId) => listed.length === 0 || known.has(resellerId.toUpperCase());
}

export const resellerFilter = z.object({ q: optional(line(80)), after: optional(line(3)), limit: pageSize });

export async function listResellers(ctx: Context, input: z.input<typeof resellerFilter>): Promise<Page<CpsReseller>> {
  authorise(ctx, "cps.read");
  const { q, after, limit } = parseInput(resellerFilter, input);
  const rows = await ctx.db.cpsReseller.findMany({
    where: { resellerId: { gt: after }, OR: q ? [{ resellerId: containing(q) }, { name: containing(q) }] : undefined },
    orderBy: { resellerId: "asc" },
    take: limit + 1,
  });
  return pageBy(rows, limit, ({ resellerId }) => resellerId);
}

function save(ctx: Context, resellers: CpsReseller[], summary: string): Promise<void> {
  return transact(ctx, async (work) => {
    await upsertRows(work.db, "CpsReseller", ["resellerId"], resellers);
    await record(work, { action: "cps.resellers-saved", subject: "settings", summary });
  });
}

export async function saveReseller(ctx: Context, input: z.input<typeof resellerInput>): Promise<void> {
  authorise(ctx, "cps.manage");
  const reseller = parseInput(resellerInput, input);
  await save(ctx, [reseller], `Listed reseller ${reseller.resellerId} as ${reseller.name}`);
}

export async function deleteReseller(ctx: Context, input: z.input<typeof resellerKey>): Promise<void> {
  authorise(ctx, "cps.manage");
  const where = parseInput(resellerKey, input);
  await transact(ctx, async (work) => {
    const before = found(await work.db.cpsReseller.findUnique({ where }), "reseller");
    await work.db.cpsReseller.deleteMany({ where });
    const summary = `Deleted reseller ${where.resellerId}`;
    await record(work, { action: "cps.reseller-deleted", subject: "settings", summary, before });
  });
}

export async function importResellers(
  ctx: Context,
  input: z.input<typeof importOptions> & Table,
): Promise<ImportReport> {
  authorise(ctx, "cps.manage");
  const { commit } = parseInput(importOptions, input);
  const { items, report } = await readList(input, {
    columns: RESELLER_COLUMNS,
    read: (cells, remarks) => ({
      resellerId: readCell(remarks, "resellerId", cells.resellerId, readResellerId) ?? "",
      name: readCell(remarks, "name", cells.name, readBy(resellerInput.shape.name)) ?? "",
    }),
    show: ({ resellerId, name }) => [resellerId, name],
    key: ["resellerId", ({ resellerId }) => resellerId],
  });
  if (!commit) return report;
  const summary = `Imported ${counted(items.length, "reseller")}`;
  await save(ctx, items, summary);
  return { ...report, summary };
}
