import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import type { File } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { formatDay, wallClock } from "@/lib/platform/time";

export async function purgedRefusal(db: Database, { id, purgedAt }: Pick<File, "id" | "purgedAt">): Promise<Refusal> {
  const day = formatDay(wallClock(purgedAt!, (await readSettings({ db })).timeZone).day);
  const message = `File ${id} was purged on ${day}, when its time in the archive ended. Only its record is left.`;
  return new Refusal("purged", message);
}

/** Refuses if any of these files has lost its bytes. In a transaction, none can be purged until it ends. */
export async function requireKept(db: Database, fileIds: (number | null)[]): Promise<void> {
  const ids = fileIds.filter((id) => id !== null);
  await db.$executeRaw`SELECT FROM file WHERE id = ANY(${ids}::int[]) ORDER BY id FOR KEY SHARE`;
  const where = { id: { in: ids }, purgedAt: { not: null } };
  const purged = await db.file.findFirst({ where, select: { id: true, purgedAt: true } });
  if (purged) throw await purgedRefusal(db, purged);
}
