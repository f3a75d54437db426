import { HOLD_REASONS, type HoldCode } from "@/lib/mail/holds/reasons";
import { DAY, formatTime, later } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { readOverdue } from "../../overview-queues";
import { type Finder, mailboxPath } from "../cause";

/** Each of these holds has a cause of its own, so they are gathered by the mailbox that sent them. */
const ONE_BY_ONE: HoldCode[] = ["duplicate", "cut-short", "not-edi", "unreadable"];

interface HeldGroup {
  key: string;
  code: HoldCode;
  count: number;
  grewAt: Date;
  fileId: number;
  mailbox: string;
  reason: string;
}

/** A file that is only waiting for its check moves on by itself. */
export const findHeld: Finder = async ({ db }, { before }) => {
  const groups = await db.$queryRaw<HeldGroup[]>`
    SELECT key, count, "grewAt", hold.code, hold.reason, hold.file_id AS "fileId", mailbox.code AS mailbox FROM (
      SELECT CASE WHEN code = ANY(${ONE_BY_ONE})
          THEN code || ' ' || (SELECT mailbox_id FROM file WHERE id = file_id) ELSE cause END AS key,
        count(DISTINCT file_id)::int AS count, min(id) AS oldest, max(created_at) AS "grewAt"
      FROM hold WHERE state = 'open' AND code <> 'unchecked' AND created_at <= ${before} GROUP BY 1
    ) AS held JOIN hold ON hold.id = oldest JOIN file ON file.id = hold.file_id JOIN mailbox ON mailbox.id = file.mailbox_id
    ORDER BY oldest`;
  return groups.map(({ key, code, count, grewAt, fileId, mailbox, reason }) => ({
    key,
    grewAt,
    title: `${counted(count, "file")} held: ${HOLD_REASONS[code].title.toLowerCase()}`,
    detail: `${count > 1 ? "The oldest is" : "It is"} file ${fileId}, from ${mailbox}. ${reason}`,
    path: ONE_BY_ONE.includes(code)
      ? count > 1
        ? `/files?${new URLSearchParams({ mailbox, status: "held" })}`
        : `/held?fileId=${fileId}`
      : `/held?${new URLSearchParams({ cause: key })}`,
    remedy: "See what is held",
  }));
};

export const findUncollected: Finder = async (ctx, { threshold, zone }) =>
  (await readOverdue(ctx, threshold)).map(({ mailbox, partner, count, oldestSince, retentionDays }) => ({
    key: mailbox,
    title: `${counted(count, "entry", "entries")} not picked up from ${mailbox}`,
    detail:
      `${partner} has left ${count > 1 ? "them" : "it"} for over ${counted(threshold, "hour")}. ` +
      `The oldest expires on ${formatTime(later(oldestSince, retentionDays * DAY), zone)}.`,
    path: mailboxPath(mailbox),
    remedy: `Open ${mailbox}`,
  }));
