import { DAY, formatDay, formatTime } from "@/lib/platform/time";
import type { Finder } from "../cause";

/** A habit is judged from the five weeks before the last file, and takes this many days with a file. */
const HABIT = { days: 35, sendings: 4 };

/** Whether a partner that sent on these days, oldest first, has now been silent for longer than it ever was between them. */
export function brokeHabit(days: string[], silence: number): boolean {
  const times = days.map((day) => Date.parse(day));
  const longestPause = Math.max(...times.slice(1).map((time, at) => time - times[at]!));
  return days.length >= HABIT.sendings && silence > longestPause + DAY;
}

export const findQuiet: Finder = async ({ db }, { before, now, zone }) => {
  const silent = await db.$queryRaw<{ id: number; name: string; lastAt: Date; days: string[] }[]>`
    SELECT id, name, "lastAt", ARRAY(
      SELECT DISTINCT day FROM daily_figure JOIN mailbox ON mailbox.id = mailbox_id
      WHERE partner_id = heard.id AND clean + flagged + held > 0
        AND day >= to_char("lastAt" - make_interval(days => ${HABIT.days}), 'YYYY-MM-DD') ORDER BY day) AS days
    FROM (
      SELECT partner.id, partner.name, max(last.received_at) AS "lastAt"
      FROM partner JOIN mailbox ON partner_id = partner.id, LATERAL (
        SELECT received_at FROM file WHERE mailbox_id >= mailbox.id AND mailbox_id <= mailbox.id
        ORDER BY mailbox_id DESC, id DESC LIMIT 1) AS last
      WHERE NOT suspended AND code NOT IN (SELECT mailbox FROM cps_operator WHERE local) GROUP BY partner.id
    ) AS heard WHERE "lastAt" <= ${before} ORDER BY id`;
  return silent
    .filter(({ days, lastAt }) => brokeHabit(days, now.getTime() - lastAt.getTime()))
    .map(({ id, name, lastAt, days }) => ({
      key: String(id),
      title: `${name} has gone quiet`,
      detail: `Its last file came on ${formatTime(lastAt, zone)}. It had sent on ${days.length} days since ${formatDay(days[0]!)}, and never paused this long.`,
      path: `/partners/${id}`,
      remedy: "See its contacts",
    }));
};
