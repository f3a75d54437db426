import { SEALED_FIELDS, type SealedFields } from "@/lib/platform/audit/chain";
import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import { formatCount } from "@/lib/platform/words";
import type { Subject } from "./schemas";
import { filesOf, loggedAs } from "./subjects";

/** A pack's lists are held in memory. Its files are not. */
const LIMITS = { files: 20_000, events: 100_000 };
const ATTEMPTS_KEPT = 10;

function tooMany(what: keyof typeof LIMITS): Refusal {
  return new Refusal(
    "too_large",
    `It has more than ${formatCount(LIMITS[what])} ${what}, which is the limit for a pack.`,
  );
}

export interface PackedFile {
  id: number;
  receipt: boolean;
  filename: string;
  contentId: string;
  size: number;
  sha256: string;
  /** The mailbox that handed it in. */
  mailbox: string | null;
  sentBy: string;
  receivedAt: Date;
  purgedAt: Date | null;
}

export async function gatherFiles(db: Database, subject: Subject): Promise<PackedFile[]> {
  const related = await filesOf(db, [subject]);
  if (related.length > LIMITS.files) throw tooMany("files");
  return db.$queryRaw`
    SELECT file.id, receipt, filename, content_id::text AS "contentId", size::float8, sha256, code AS mailbox,
      sent_by AS "sentBy", received_at AS "receivedAt", purged_at AS "purgedAt"
    FROM json_to_recordset(${JSON.stringify(related)}::json) AS related ("fileId" int, receipt boolean)
    JOIN file ON file.id = "fileId" LEFT JOIN mailbox ON mailbox.id = mailbox_id ORDER BY file.id`;
}

/** Each push or pull of these files, with what the partner's server answered. */
export function gatherTransfers(db: Database, fileIds: number[]): Promise<object[]> {
  return db.$queryRaw`
    SELECT t.id, link.name AS link, direction::text, state::text, t.name, note, t.created_at AS "createdAt", ended_at AS "endedAt",
      ARRAY(SELECT json_build_object('startedAt', started_at, 'endedAt', a.ended_at, 'fault', fault, 'log', lines)
        FROM transfer_attempt a WHERE transfer_id = t.id ORDER BY a.id DESC LIMIT ${ATTEMPTS_KEPT}) AS "lastAttempts"
    FROM transfer t JOIN link ON link.id = link_id
    WHERE t.id IN (SELECT id FROM transfer WHERE file_id = ANY(${fileIds}::int[])
      UNION SELECT transfer_id FROM pulled_file WHERE file_id = ANY(${fileIds}::int[]))
    ORDER BY t.id`;
}

/** One line of the timeline. */
export interface Moment {
  at: Date;
  actorName: string;
  summary: string;
  fileId: number | null;
  address?: string | null;
  /** The audit event's number. A CPS order's own steps have none. */
  id?: string;
}

export interface PackedEvent extends Moment {
  action: string;
  subject: string;
  /** All that is needed to work its hash out again. Null if it is not yet sealed. */
  seal: { previousHash: string | null; fields: SealedFields; hash: string } | null;
}

export async function gatherEvents(db: Database, subject: Subject, fileIds: number[]): Promise<PackedEvent[]> {
  const events = await db.$queryRaw<PackedEvent[]>`
    SELECT id::text, at, actor_name AS "actorName", address, action, subject, file_id AS "fileId", summary,
      (SELECT json_build_object('previousHash', CASE previous_id WHEN 0 THEN repeat('0', 64)
          ELSE (SELECT hash FROM seal AS previous WHERE previous.event_id = seal.previous_id) END,
        'fields', ${SEALED_FIELDS}, 'hash', hash) FROM seal WHERE event_id = event.id) AS seal
    FROM event WHERE file_id = ANY(${fileIds}::int[]) OR subject = ${loggedAs(subject)}
    ORDER BY event.id LIMIT ${LIMITS.events + 1}`;
  if (events.length > LIMITS.events) throw tooMany("events");
  return events;
}

export async function gatherTimeline(db: Database, { kind, id }: Subject, events: Moment[]): Promise<Moment[]> {
  const select = { at: true, actorName: true, summary: true, fileId: true };
  const steps =
    kind === "cpsOrder" ? await db.cpsStep.findMany({ where: { orderId: id }, select, orderBy: { id: "asc" } }) : [];
  return [...steps, ...events].sort((a, b) => a.at.getTime() - b.at.getTime());
}
