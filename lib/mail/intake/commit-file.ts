import type { z } from "zod";
import { envelopesOf, type FileOutline } from "@/lib/formats";
import type { Address } from "@/lib/partners/directory";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import { formatSize } from "@/lib/platform/words";
import { splitIntoParts } from "../routing/parts";
import { routeParts, type Routing } from "../routing/route-parts";
import type { Content } from "../store/write-content";
import { outlineColumns, saveFindings, saveInterchanges } from "./save-outline";
import type { Channel, sendOptions } from "./schemas";

export interface Receipt extends Routing {
  fileId: number;
  errorCount: number;
}

export type ReadOptions = z.output<typeof sendOptions> & { channel: Channel };

export interface Arrival {
  content: Content;
  sha256: string;
  outline: FileOutline;
}

/** Makes stored bytes a file, and routes it. */
export async function commitFile(
  work: Work,
  sender: Address,
  options: ReadOptions,
  arrival: Arrival,
): Promise<Receipt> {
  const { content, sha256, outline } = arrival;
  const { to, filename = "", ...asked } = options;
  await content.commit(work.db);
  const file = await work.db.file.create({
    omit: { bookmarks: true },
    data: {
      ...asked,
      ...outlineColumns(outline),
      contentId: content.contentId,
      size: content.size,
      sha256,
      filename,
      addressedTo: to,
      mailboxId: sender.id,
      sentBy: work.actor.name,
      address: work.actor.address,
      receivedAt: work.now,
    },
  });
  const envelopes = await saveInterchanges(work.db, file.id, envelopesOf(outline));
  await saveFindings(work.db, file.id, outline.findings);
  const summary = `Sent ${filename || "a file"} (${formatSize(content.size)}) from ${sender.code}`;
  await record(work, { action: "file.received", subject: `file:${file.id}`, fileId: file.id, summary });

  const routed = { ...file, sender: sender.code };
  const routing = await routeParts(work, routed, splitIntoParts(routed, envelopes));
  return { fileId: file.id, errorCount: file.errorCount, ...routing };
}
