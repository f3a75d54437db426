import { isRecordFormat } from "@/lib/formats";
import { exportContent } from "@/lib/mail/files/export-content";
import { requireFile } from "@/lib/mail/files/get-file";
import { openStore } from "@/lib/mail/files/view-file";
import { inSlices, readContent } from "@/lib/mail/store/read-content";
import type { Context } from "@/lib/platform/context";
import { formatSize } from "@/lib/platform/words";
import type { Call } from "../deliveries/queue";

const MAX_SOURCE = 2 * 1024 * 1024;

export type Carried = { document: object } | { document: null; documentOmitted: string };

const omitted = (why: string): Carried => ({ document: null, documentOmitted: why });

const PURGED = omitted("The file is no longer in the archive.");

/** A file, or one interchange of it, as the JSON export has it, which is never with a password. */
async function exported(ctx: Context, fileId: number, interchange: number | null): Promise<Carried> {
  if (!(await ctx.db.file.count({ where: { id: fileId, purgedAt: null } }))) return PURGED;
  const file = await requireFile(ctx.db, fileId);
  if (file.segmentCount === 0 && !isRecordFormat(file.format)) return omitted("The file has no documents or records.");
  const part =
    interchange === null ? null : await ctx.db.interchange.findFirst({ where: { fileId, position: interchange } });
  const range = part ? { start: Number(part.start), end: Number(part.end) } : { start: 0, end: file.size };
  if (range.end - range.start > MAX_SOURCE) {
    return omitted(`It is over ${formatSize(MAX_SOURCE)}. Fetch /api/v1/files/${fileId}/export instead.`);
  }
  const { spans } = await openStore(ctx, file);
  const options = { filename: file.filename, profileFor: (at: number) => spans[at + (interchange ?? 0)]?.profile };
  let json = "";
  for await (const piece of exportContent(inSlices(readContent(ctx, file.contentId, range)), "json", options))
    json += piece;
  return { document: JSON.parse(json) as object };
}

export async function readDocument(ctx: Context, source: NonNullable<Call["source"]>): Promise<Carried> {
  if ("fileId" in source) return exported(ctx, source.fileId, source.interchange);
  const found = await ctx.db.tradeDocument.findUnique({
    where: { id: source.tradeDocumentId },
    select: { data: true },
  });
  return found ? { document: found.data as object } : PURGED;
}
