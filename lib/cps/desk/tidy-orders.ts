import { z } from "zod";
import { MAX_RECORDS } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import { counted } from "@/lib/platform/words";
import { atSite, audit } from "../site";
import { OrderBook } from "./order-book";

export const selection = z.object({ ids: z.array(id).min(1).max(MAX_RECORDS), action: z.enum(["seen", "discard"]) });

/** Marks orders that were turned down as seen, or discards drafts. Orders to which that does not apply are left. */
export async function tidyOrders(ctx: Context, input: z.input<typeof selection>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { ids, action } = parseInput(selection, input);
  const orders = await ctx.db.cpsOrder.findMany({ where: { id: { in: ids } }, select: { desk: true } });
  const words = (what: string): string => (action === "seen" ? `Marked ${what} as seen` : `Discarded ${what}`);
  let total = 0;
  for (const desk of new Set(orders.map((order) => order.desk))) {
    total += await atSite(ctx, desk, "cpsOperator", async (site) => {
      const book = await OrderBook.open(site, {
        id: { in: ids },
        ...(action === "seen" ? { review: true } : { stage: "draft" }),
      });
      for (const order of book.orders) {
        if (action === "seen") order.review = false;
        else book.move(order, "discard");
        book.note(order, words(action === "seen" ? "it" : "the draft"));
      }
      await book.save();
      const [first, second] = book.orders;
      if (!first) return 0;
      const subject = second ? `cps-operator:${desk}` : `cps-order:${first.id}`;
      await audit(
        site,
        `orders-${action}`,
        subject,
        words(second ? counted(book.orders.length, "order") : first.orderNumber),
      );
      return book.orders.length;
    });
  }
  return { summary: words(counted(total, "order")) };
}
