import { Calendar, dayOf } from "@/lib/cps/calendar";
import { readCpsSettings } from "@/lib/cps/settings";
import { staleFrom } from "@/lib/mail/conventions/cps";
import { dropStaged } from "@/lib/mail/intake/stage-file";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { tryEach } from "@/lib/platform/jobs/job";
import { DAY, later } from "@/lib/platform/time";

/** What Uniform suggests for acknowledgements. */
const KEPT_DAYS = 30;

/** CPS section 5.1.8: what has no valid name, such as an A file whose transfer failed, goes after a whole working day. */
async function deleteStaleCpsFiles(ctx: Context): Promise<void> {
  const where = { path: { not: null }, mailbox: { access: { view: "cps" } } };
  const staged = await ctx.db.partUpload.findMany({ where, include: { mailbox: true } });
  const calendar = new Calendar(await readCpsSettings(ctx));
  const stale = staged.filter(({ stagedAt }) => dayOf(ctx.clock.now()) >= staleFrom(dayOf(stagedAt), calendar));
  await tryEach(stale, ({ id, path, mailbox: { code, partnerId } }) =>
    transact(ctx, async (work) => {
      if (!(await work.db.partUpload.findUnique({ where: { id } }))) return;
      await dropStaged(work, { id });
      const summary = `Deleted the stale file ${path}, which ${code} never gave a valid CPS name`;
      await record(work, { action: "partner.stale-file-deleted", subject: `partner:${partnerId}`, summary });
    }),
  );
}

export async function keepHouse(ctx: Context): Promise<void> {
  await ctx.db.$executeRaw`
    DELETE FROM shown_file shown WHERE NOT EXISTS (SELECT FROM entry WHERE number = shown.number
      AND (completed_at IS NULL OR completed_at > ${later(ctx.clock.now(), -KEPT_DAYS * DAY)}))`;
  await deleteStaleCpsFiles(ctx);
}
