import { unzipOne } from "@/lib/mail/conventions/one-file-zip";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { sendFile } from "@/lib/mail/intake/send-file";
import type { Addressing } from "@/lib/mail/intake/stage-file";
import { readContent } from "@/lib/mail/store/read-content";
import type { Context } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import type { PartUpload } from "@/lib/platform/generated/client";

/** Sends the one file of a staged zip in place of the zip. A zip that cannot be used stays where it is. */
export function publishUnzipped(
  ctx: Context,
  { id, contentId, size }: PartUpload,
  { addressing }: { addressing: Addressing },
): Promise<Receipt> {
  return sendFile(ctx, {
    ...addressing,
    bytes: unzipOne({ size: Number(size), read: (start, end) => readContent(ctx, contentId, { start, end }) }),
    async alongside({ db }) {
      const { count } = await db.partUpload.deleteMany({ where: { id } });
      if (count === 0) throw new Refusal("conflict", "That zip has already been sent, replaced, or held for staff.");
      await db.chunk.deleteMany({ where: { contentId } });
    },
  });
}
