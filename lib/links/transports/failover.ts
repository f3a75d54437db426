import { transact } from "@/lib/platform/database/transact";
import type { LinkSite } from "@/lib/platform/generated/client";
import { later, MINUTE } from "@/lib/platform/time";
import { recordOnLink } from "../control-link";
import { type Fault, isFault } from "../faults";
import { type Caller, siteLabel } from "./connect-site";

/** The primary comes first, except for a while after it has failed. */
export function sitesInOrder({ ctx, link }: Caller): LinkSite[] {
  const { failedOverAt, sites, options } = link;
  const resting = failedOverAt && ctx.clock.now() < later(failedOverAt, options.returnMinutes * MINUTE);
  return resting ? sites.toReversed() : sites;
}

async function noteSite({ ctx, link }: Caller, site: LinkSite, passedOver?: Fault): Promise<void> {
  const wasOnSecondary = link.failedOverAt !== null;
  if (site.secondary ? !passedOver : !wasOnSecondary) return;
  await transact(ctx, async (work) => {
    await work.db.link.update({ where: { id: link.id }, data: { failedOverAt: site.secondary ? work.now : null } });
    if (!site.secondary) await recordOnLink(work, link, "returned", "Returned # to its primary site");
    else if (!wasOnSecondary) {
      await recordOnLink(work, link, "failed-over", `Moved # to its secondary site. ${passedOver!.message}`);
    }
  });
}

/** Does `work` at the first site, and after a passing fault at the other. Any other fault is the answer. */
export async function withFailover<T>(
  caller: Caller,
  work: (site: LinkSite) => Promise<T>,
  [site, next] = sitesInOrder(caller),
  passedOver?: Fault,
): Promise<T> {
  if (caller.link.sites.length > 1) caller.log.note(`Calling the ${siteLabel(site!)}`);
  let result: T;
  try {
    result = await work(site!);
  } catch (error) {
    if (!next || caller.signal.aborted || !isFault(error) || error.severity !== "passing") throw error;
    caller.log.note(error.message);
    return withFailover(caller, work, [next], error);
  }
  await noteSite(caller, site!, passedOver);
  return result;
}
