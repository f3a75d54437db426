import { publishStaged } from "@/lib/mail/intake/stage-file";
import type { Actor, Hub } from "@/lib/platform/context";
import { isRefusal } from "@/lib/platform/errors";
import { tryEach } from "@/lib/platform/jobs/job";
import { DAY, later } from "@/lib/platform/time";
import { endOrphans } from "../guard/orphans";

const RENAME_WITHIN = DAY;

/**
 * Holds, for staff, uploads whose process died before they were acknowledged, and those never renamed. CPS has its own
 * rule for the latter.
 */
export async function holdStranded(hub: Hub): Promise<void> {
  await endOrphans(hub);
  const stranded = await hub.db.$queryRaw<{ id: number }[]>`
    SELECT id FROM part_upload WHERE CASE
      WHEN path IS NULL THEN NOT EXISTS (SELECT FROM connection WHERE id = connection_id AND ended_at IS NULL)
      ELSE staged_at < ${later(hub.clock.now(), -RENAME_WITHIN)}
        AND mailbox_id NOT IN (SELECT mailbox_id FROM mailbox_access WHERE view = 'cps') END`;
  const where = { id: { in: stranded.map(({ id }) => id) } };
  await tryEach(await hub.db.partUpload.findMany({ where, orderBy: { id: "asc" } }), async (staged) => {
    const ctx = { ...hub, actor: staged.actor as unknown as Actor };
    const withheld = staged.path === null ? "unacknowledged" : "unrenamed";
    await publishStaged(ctx, staged, { withheld }).catch((error: unknown) => {
      // Its sender, or another process, has just dealt with it.
      if (!isRefusal(error) || error.code !== "conflict") throw error;
    });
  });
}
