import { z } from "zod";
import { isAuthorised, type Returns } from "@/lib/formats";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, line, optional } from "@/lib/platform/fields";
import { requireReturn } from "./read-returns";
import type { returnAuthorisation, returnConfirmation } from "./schemas";

export const returnDraftRequest = z.object({
  id,
  step: z.enum(["authorisation", "confirmation"], "Choose authorisation or confirmation."),
  /** For a confirmation, where several are waiting. */
  ran: optional(line(9)),
});

/** A step's form, filled in from the step before. `most` is what that step allows. */
export type ReturnDraft = { rows: { isbn: string; title: string; most: number; note?: string }[] } & (
  | { step: "authorisation"; values: z.input<typeof returnAuthorisation> }
  | { step: "confirmation"; values: z.input<typeof returnConfirmation> }
);

export async function draftReturnStep(ctx: Context, input: z.input<typeof returnDraftRequest>): Promise<ReturnDraft> {
  authorise(ctx, "trade.work");
  const { step, ran, ...which } = parseInput(returnDraftRequest, input);
  const { lines, unconfirmed, supplier } = await requireReturn(ctx.db, which.id);
  if (step === "confirmation") {
    const waiting = unconfirmed.find(({ header }) => !ran || header.ran === ran);
    if (!waiting) throw new Refusal("conflict", "No authorisation is waiting for a confirmation.");
    const rows = waiting.lines
      .filter(({ response }) => isAuthorised(response))
      .map(({ isbn, title, quantity }) => ({ isbn, title: title ?? "", most: quantity }));
    return {
      step,
      rows,
      values: { ...which, ran: waiting.header.ran!, lines: rows.map(({ isbn, most }) => ({ isbn, quantity: most })) },
    };
  }
  const rows = lines
    .filter(({ unanswered }) => unanswered > 0)
    .map(({ isbn, title, unanswered, reasons }) => ({
      isbn,
      title,
      most: unanswered,
      note: `Reason ${reasons.join(", ")}`,
    }));
  if (rows.length === 0) throw new Refusal("conflict", "Every book has been answered.");
  const earlier = await ctx.db.tradeReturn.findFirst({
    where: { supplier, rans: { isEmpty: false } },
    orderBy: { id: "desc" },
  });
  const last =
    earlier && (await ctx.db.tradeDocument.findFirst({ where: { belongsTo: earlier.key, kind: "authorisation" } }));
  const returnAddress = (last?.data as Returns<"authorisation"> | undefined)?.header.returnAddress ?? "";
  const decisions = rows.map(({ isbn, most }) => ({ isbn, quantity: most, decision: "authorise" as const }));
  return { step, rows, values: { ...which, disposal: "71E", returnAddress, lines: decisions } };
}
