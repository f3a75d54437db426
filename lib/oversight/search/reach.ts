import type { Database } from "@/lib/platform/context";
import { groupBy } from "@/lib/platform/group-by";
import { WHOLE_FILE } from "./rows";

/** Which mailboxes some files concern. One interchange does not concern the receiver of another. */
export class Reach {
  private constructor(private readonly codes: Map<string, string[]>) {}

  static async load(db: Database, fileIds: number[]): Promise<Reach> {
    // `shared` concerns every part of the file: its sender, and whoever was given all of it.
    const rows = await db.$queryRaw<{ place: string; code: string }[]>`
      WITH concerned AS (
        SELECT file.id AS file_id, NULL::int AS interchange, code FROM file JOIN mailbox ON mailbox.id = mailbox_id
        WHERE file.id = ANY(${fileIds}::int[])
        UNION SELECT file_id, interchange, code FROM entry JOIN mailbox ON mailbox.id = mailbox_id
        WHERE file_id = ANY(${fileIds}::int[])
      )
      SELECT file_id || ' ' || coalesce(interchange::text, 'shared') AS place, code FROM concerned
      UNION SELECT file_id || ' ' || ${WHOLE_FILE}::int, code FROM concerned`;
    const places = [...groupBy(rows, ({ place }) => place)];
    return new Reach(new Map(places.map(([place, some]) => [place, some.map(({ code }) => code)])));
  }

  of(fileId: number | null, interchange = WHOLE_FILE): string[] {
    return [...new Set(["shared", interchange].flatMap((part) => this.codes.get(`${fileId} ${part}`) ?? []))].sort();
  }
}

/** A file that was held concerns more mailboxes once it has been delivered. */
export async function updateReach(db: Database, fileIds: number[]): Promise<void> {
  if (fileIds.length === 0) return;
  const reach = await Reach.load(db, fileIds);
  const places = await db.$queryRaw<{ file_id: number; interchange: number }[]>`
    SELECT DISTINCT file_id, interchange FROM search_row WHERE file_id = ANY(${fileIds}::int[])`;
  const given = places.map((place) => ({ ...place, mailboxes: reach.of(place.file_id, place.interchange) }));
  await db.$executeRaw`
    UPDATE search_row r SET mailboxes = given.mailboxes
    FROM json_to_recordset(${JSON.stringify(given)}::json) AS given (file_id int, interchange int, mailboxes text[])
    WHERE r.file_id = ANY(${fileIds}::int[]) AND r.kind IN ('file', 'document', 'event')
      AND (r.file_id, r.interchange) = (given.file_id, given.interchange) AND r.mailboxes <> given.mailboxes`;
}
