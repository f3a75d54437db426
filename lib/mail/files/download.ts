import type { z } from "zod";
import { confine } from "@/lib/platform/access/confine";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { readContent } from "../store/read-content";
import { requireFile } from "./get-file";

/** Its audit event is committed before the first byte is read. */
export interface Download {
  filename: string;
  /** Unknown for a zip. */
  size?: number;
  bytes: AsyncIterable<Uint8Array>;
}

/** A name that is safe to save under on any system: no path, no reserved character, not hidden. */
export function safeFilename(name: string): string {
  return name.replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]/gu, "_").replace(/^[. ]|[. ]$/g, "_");
}

/** The whole file, as it arrived. A partner gets only one that it handed in: a receiver has its entries. */
export async function downloadFile(ctx: Context, input: z.input<typeof byId>): Promise<Download> {
  const own = await confine(ctx, "mailboxes.read");
  const { id, filename, contentId, size } = await requireFile(ctx.db, parseInput(byId, input).id, own);
  const event = { action: "file.downloaded", subject: `file:${id}`, fileId: id, summary: "Downloaded the original" };
  await transact(ctx, (work) => record(work, event));
  const bytes = readContent(ctx, contentId, { start: 0, end: size });
  return { filename: safeFilename(filename || `file-${id}`), size, bytes };
}
