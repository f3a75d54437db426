import { SHEET_LIMITS } from "@/lib/formats/sheets";
import { requireKept } from "@/lib/mail/files/purged";
import { collect, readContent } from "@/lib/mail/store/read-content";
import type { Hub } from "@/lib/platform/context";

export interface StoredFile {
  fileId: number;
  name: string;
  sha256: string;
  bytes: Uint8Array;
}

/** Stops one byte past the largest bill, which is enough for every reader to say that the file is too large. */
export async function readStoredFile(hub: Hub, fileId: number): Promise<StoredFile> {
  await requireKept(hub.db, [fileId]);
  const file = await hub.db.file.findUniqueOrThrow({ where: { id: fileId }, omit: { bookmarks: true } });
  const end = Math.min(Number(file.size), SHEET_LIMITS.bytes + 1);
  const bytes = await collect(readContent(hub, file.contentId, { start: 0, end }));
  return { fileId, name: file.filename, sha256: file.sha256, bytes };
}
