import { counted } from "@/lib/platform/words";
import type { Finder } from "../cause";

interface Troubled {
  id: number;
  name: string;
  mailbox: string;
  stopped: string | null;
  count: number | null;
  transferId: number | null;
  note: string | null;
  grewAt: Date | null;
}

/** One for each link that has stopped, or that has transfers which gave up. */
export const findFailedTransfers: Finder = async ({ db }, { before }) => {
  const links = await db.$queryRaw<Troubled[]>`
    SELECT link.id, link.name, code AS mailbox, stopped, count, transfer.id AS "transferId", note, "grewAt"
    FROM link JOIN mailbox ON mailbox.id = mailbox_id LEFT JOIN (
      SELECT link_id, count(*)::int AS count, max(id) AS newest, max(ended_at) AS "grewAt" FROM transfer
      WHERE state = 'failed' AND ended_at <= ${before} GROUP BY link_id
    ) AS failed ON failed.link_id = link.id LEFT JOIN transfer ON transfer.id = newest
    WHERE removed_at IS NULL AND (stopped IS NOT NULL OR count > 0) ORDER BY link.id`;
  return links.map(({ id, name, mailbox, stopped, count, transferId, note, grewAt }) => {
    const link = `link "${name}" of ${mailbox}`;
    const told = stopped
      ? { title: `The ${link} has stopped`, detail: stopped }
      : { title: `${counted(count!, "transfer")} failed on the ${link}`, detail: note ?? "" };
    const remedy =
      stopped || count! > 1
        ? { path: `/transfers/links/${id}`, remedy: "Open the link" }
        : { path: `/transfers/${transferId}`, remedy: "Open the transfer" };
    return { key: String(id), grewAt: grewAt ?? undefined, ...told, ...remedy };
  });
};
