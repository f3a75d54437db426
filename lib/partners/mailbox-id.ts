import type { Database } from "@/lib/platform/context";

/** For a filter, which can use an index only if it has the ID. A code that is no mailbox's matches nothing. */
export async function idOfMailbox(db: Database, code: string | undefined): Promise<number | undefined> {
  if (!code) return undefined;
  return (await db.mailbox.findUnique({ where: { code }, select: { id: true } }))?.id ?? 0;
}
