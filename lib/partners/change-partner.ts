import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { loadPartner, type PartnerView } from "./read-partners";

/** Changes to partners take turns: codes and identities are unique across all of them, and changes are rare. */
export function changePartners<T>(ctx: Context, change: (work: Work) => Promise<T>): Promise<T> {
  authorise(ctx, "partners.manage");
  return transact(ctx, async (work) => {
    await takeTurn(work, "partners");
    return change(work);
  });
}

/** Changes one partner, raises its version, and records it as it was before and after. */
export async function recordChange(
  work: Work,
  id: number,
  event: { action: string; summary: string },
  change: (before: PartnerView) => Promise<unknown>,
): Promise<PartnerView> {
  const before = await loadPartner(work.db, id);
  await change(before);
  await work.db.partner.update({ where: { id }, data: { version: { increment: 1 } } });
  const after = await loadPartner(work.db, id);
  await record(work, { ...event, subject: `partner:${id}`, before, after });
  return after;
}
