import { DAY, HOUR, later } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Finder } from "../cause";

/** An answer that is this much later than its threshold is not coming. */
const GIVEN_UP_AFTER = 30 * DAY;

/** The wait starts at pickup, since nobody can answer what they have not collected. */
export const findUnacknowledged: Finder = async ({ db }, { before, threshold }) => {
  const groups = await db.$queryRaw<
    { source: string; destination: string; count: number; oldest: number; grewAt: Date }[]
  >`
    SELECT source, destination, count(DISTINCT coalesce(first_number, number))::int AS count, min(number) AS oldest,
      max(completed_at) AS "grewAt"
    FROM entry
    WHERE acknowledgement = 'awaiting' AND created_at BETWEEN ${later(before, -GIVEN_UP_AFTER)} AND ${before}
      AND state = 'picked_up' AND completed_at <= ${before}
      AND NOT EXISTS (SELECT FROM correction WHERE original_id = entry.file_id)
    GROUP BY source, destination ORDER BY oldest`;
  return groups.map(({ source, destination, count, oldest, grewAt }) => ({
    key: `${source} ${destination}`,
    grewAt: later(grewAt, threshold * HOUR),
    title: `${destination} has not acknowledged ${counted(count, "entry", "entries")} from ${source}`,
    detail: `It picked up entry ${oldest} over ${counted(threshold, "hour")} ago. Ask whether it was read, or reload it.`,
    path: `/entries/${oldest}`,
    remedy: count > 1 ? "Open the oldest" : "Open the entry",
  }));
};

interface Rejected {
  source: string;
  destination: string;
  count: number;
  number: number;
  fileId: number;
  acknowledgement: string;
  reason: string | null;
  grewAt: Date | null;
}

/** It ends when a correction is sent, or when the receiver accepts the entry after all. */
export const findRejected: Finder = async ({ db }, { before }) => {
  const groups = await db.$queryRaw<Rejected[]>`
    SELECT entry.source, entry.destination, count, number, entry.file_id AS "fileId", acknowledgement, answer.*
    FROM (
      SELECT count(*)::int AS count, max(number) AS newest FROM entry
      WHERE acknowledgement IN ('rejected', 'partly-accepted') AND created_at >= ${before}
        AND about IS NULL AND reload_of IS NULL
        AND NOT EXISTS (SELECT FROM correction WHERE original_id = entry.file_id
          AND (interchanges = '{}' OR entry.interchange IS NULL OR entry.interchange = ANY(interchanges)))
      GROUP BY source, destination
    ) AS rejected JOIN entry ON number = newest
    LEFT JOIN LATERAL (
      SELECT reasons[1] AS reason, file.received_at AS "grewAt" FROM acknowledgement JOIN file ON file.id = file_id
      WHERE about_file_id = entry.file_id AND status <> 'accepted' ORDER BY file_id DESC LIMIT 1
    ) AS answer ON true
    ORDER BY number`;
  return groups.map(({ source, destination, count, number, fileId, acknowledgement, reason, grewAt }) => ({
    key: `${source} ${destination}`,
    grewAt: grewAt ?? undefined,
    title: `${counted(count, "entry", "entries")} from ${source} to ${destination} rejected`,
    detail:
      `${count > 1 ? "The latest is" : "It is"} entry ${number}${acknowledgement === "rejected" ? "" : ", rejected in part"}. ` +
      (reason ? `The reason given is ${reason}` : "No reason was given").replace(/\.?$/, "."),
    path: `/files/${fileId}`,
    remedy: "Open the file",
  }));
};
