import { z } from "zod";
import { isRecordFormat } from "@/lib/formats";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import { inSlices, readContent } from "../store/read-content";
import { type Download, safeFilename } from "./download";
import { EXPORT_TYPES, exportContent, exportName } from "./export-content";
import { requireFile } from "./get-file";
import { openStore } from "./view-file";

export const exportRequest = z.object({ id, as: z.enum(["json", "csv"], "Choose json or csv.").default("json") });

async function* encoded(pieces: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) yield Buffer.from(piece);
}

export async function exportFile(
  ctx: Context,
  input: z.input<typeof exportRequest>,
): Promise<Download & { type: string }> {
  authorise(ctx, "mail.read");
  const { id: fileId, as: kind } = parseInput(exportRequest, input);
  const file = await requireFile(ctx.db, fileId);
  if (file.segmentCount === 0 && !isRecordFormat(file.format)) {
    throw new Refusal("invalid", `File ${fileId} has no documents or records to export.`);
  }
  const { spans } = await openStore(ctx, file);
  const summary = kind === "json" ? "Exported it as JSON" : "Exported its lines as CSV";
  await transact(ctx, (work) => record(work, { action: "file.exported", subject: `file:${fileId}`, fileId, summary }));
  const bytes = inSlices(readContent(ctx, file.contentId, { start: 0, end: file.size }));
  return {
    filename: safeFilename(exportName(file.filename || `file-${fileId}`, kind)),
    type: EXPORT_TYPES[kind],
    bytes: encoded(exportContent(bytes, kind, { filename: file.filename, profileFor: (at) => spans[at]?.profile })),
  };
}
