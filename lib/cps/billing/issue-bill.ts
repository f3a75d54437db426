import type { z } from "zod";
import { type Charge, writeBillingFile } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { formatDay } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { labelOf } from "../codes";
import { dispatch } from "../files/dispatch";
import type { Fee } from "../gateway/outbox";
import { readCodes } from "../lists/code-lists";
import { billInput } from "../schemas";
import { atSite, audit, peerOf } from "../site";
import { formatPence } from "../words";

/** Well inside what a desk can import. The rest goes on the next bill. */
const MAX_CHARGES = 90_000;

export const sumOf = (items: { pence: number }[]): number => items.reduce((sum, { pence }) => sum + pence, 0);

/** A record with no order number has no line of its own to go on, so it goes in the trailer. */
const isIncomplete = ({ orderNumber, transactionType }: Fee): boolean =>
  orderNumber === "0" && transactionType === "Order Rejected";

/** Sends a desk the billing file of Appendix C, with all that it has not been billed for up to a day. */
export async function issueBill(
  ctx: Context,
  input: z.input<typeof billInput>,
): Promise<{ summary: string; fileId: number }> {
  authorise(ctx, "cps.work");
  const { gateway, desk, to } = parseInput(billInput, input);
  return atSite(ctx, gateway, "accessOperator", async (site) => {
    const peer = peerOf(site, desk);
    if (to > site.today) throw refuseField("invalid", "to", `${formatDay(to)} has not come yet.`);
    const where = { gateway, desk, billed: false, day: { lte: to } };
    const rows = await site.db.cpsFee.findMany({ where, orderBy: { id: "asc" }, take: MAX_CHARGES });
    if (rows.length === 0) throw refuseField("conflict", "to", `${desk} has nothing unbilled up to ${formatDay(to)}.`);
    await site.db.cpsFee.updateMany({ where: { ...where, id: { lte: rows.at(-1)!.id } }, data: { billed: true } });

    const codes = await readCodes(site);
    const fees = rows.map(({ day, charge }) => ({ ...(charge as Fee), effectiveDate: day }));
    const charges = fees
      .filter((fee) => !isIncomplete(fee))
      .map(({ errorCodes, ...fee }): Charge => {
        const errors = errorCodes.map((code) => ({ code, text: labelOf(codes, "order", code) ?? "" }));
        const timedOut = fee.transactionType === "Order Rejected" && errors.length === 0;
        return { ...fee, errors, interface: "DS", notes: timedOut ? "Timed out" : "" };
      });
    const unnumbered = fees.filter(isIncomplete);
    const incomplete = { count: unnumbered.length, pence: sumOf(unnumbered) };
    const bill = writeBillingFile({
      periodEnd: to,
      operatorName: peer.name,
      operatorId: peer.operatorId,
      charges,
      incomplete,
    });
    const { id, fileId } = await dispatch(site, peer, bill, charges.length);
    const summary = `Billed ${desk} ${formatPence(sumOf(fees))} for ${counted(fees.length, "transaction")}`;
    await audit(site, "bill-issued", `cps-file:${id}`, summary, fileId);
    return { summary, fileId };
  });
}

export interface Unbilled {
  gateway: string;
  desk: string;
  count: number;
  pence: number;
  lastDay: string;
}

export function listUnbilled(ctx: Context): Promise<Unbilled[]> {
  authorise(ctx, "cps.read");
  return ctx.db.$queryRaw`
    SELECT gateway, desk, count(*)::int AS count, sum((charge->>'pence')::bigint)::float8 AS pence, max(day) AS "lastDay"
    FROM cps_fee WHERE NOT billed GROUP BY gateway, desk ORDER BY gateway, desk`;
}
