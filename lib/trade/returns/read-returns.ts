import { z } from "zod";
import type { Returns } from "@/lib/formats";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import type { TradeReturn } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { codeKey } from "../keys";
import { keysOf, RETURN_STAGES, type ReturnStage } from "../words";
import type { FollowedReturn } from "./fold-return";
import { loadReturn } from "./settle-returns";

export const returnFilter = z.object({
  /** A request's number, or a RAN. */
  number: optional(line(40)),
  stage: optional(z.enum(keysOf(RETURN_STAGES), `Choose one of ${keysOf(RETURN_STAGES).join(", ")}.`)),
  buyer: optional(mailboxCode),
  supplier: optional(mailboxCode),
  after: numberCursor,
  limit: pageSize,
});

export type ReturnSummary = Omit<TradeReturn, "key"> & { stage: ReturnStage };

const summaryOf = ({ key: _, ...row }: TradeReturn): ReturnSummary => row as ReturnSummary;

/** Newest first. */
export async function listReturns(ctx: Context, input: z.input<typeof returnFilter>): Promise<Page<ReturnSummary>> {
  authorise(ctx, "trade.read");
  const { number, after, limit, ...where } = parseInput(returnFilter, input);
  const OR = number ? [{ number: codeKey(number) }, { rans: { has: number.toUpperCase() } }] : undefined;
  const rows = await ctx.db.tradeReturn.findMany({
    where: { ...where, OR, id: { lt: after } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(rows, limit, ({ id }) => id, summaryOf);
}

export interface ReturnView extends ReturnSummary, FollowedReturn {
  steps: { fileId: number; at: Date; document: Returns; correctedBy: number | null }[];
}

export async function requireReturn(db: Database, id: number): Promise<ReturnView> {
  const row = await db.tradeReturn.findUnique({ where: { id } });
  if (!row) throw new Refusal("not_found", `There is no return with the id ${id}.`);
  const { documents, ...followed } = await loadReturn(db, row.key);
  const steps = documents.map(({ fileId, receivedAt, data, correctedBy }) => ({
    fileId,
    at: receivedAt,
    document: data as Returns,
    correctedBy,
  }));
  return { ...summaryOf(row), ...followed, steps };
}

export async function getReturn(ctx: Context, input: z.input<typeof byId>): Promise<ReturnView> {
  authorise(ctx, "trade.read");
  return requireReturn(ctx.db, parseInput(byId, input).id);
}
