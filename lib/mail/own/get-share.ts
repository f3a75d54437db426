import type { z } from "zod";
import type { Finding } from "@/lib/formats";
import { confine } from "@/lib/platform/access/confine";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { loadFindings, noSuchFile, SHOWN } from "../files/get-file";
import { type FileSummary, summariseFiles } from "../files/list-files";
import type { HoldReceipt } from "../holds/save-holds";
import { type EntryView, entryView } from "../queues/entry-view";
import { entryFor, inOwnMailboxes } from "./entries";
import { holdForSender } from "./holds";
import { loadShares } from "./shares";

export interface FileShare extends FileSummary {
  /** The caller may download the whole file, and not only its entries. */
  downloadable: boolean;
  /** Its sends and deliveries. */
  entries: EntryView[];
  held: HoldReceipt[];
  findings: Finding[];
}

/** A file in brief. A partner is given its own share of it. */
export async function getFileShare(ctx: Context, input: z.input<typeof byId>): Promise<FileShare> {
  const own = await confine(ctx, "mailboxes.read");
  const { db } = ctx;
  const { id: fileId } = parseInput(byId, input);
  const [share] = own
    ? await loadShares(db, own, [fileId])
    : (await summariseFiles(db, [fileId])).map((summary) => ({ summary, handedIn: true, positions: undefined }));
  if (!share) throw noSuchFile(fileId);
  const { summary, handedIn, positions } = share;
  const [kept, entries, holds, findings] = await Promise.all([
    db.file.count({ where: { id: fileId, purgedAt: null } }),
    db.entry.findMany({
      where: { fileId, ...inOwnMailboxes(own), state: { notIn: ["aborted", "pickup_failed"] } },
      orderBy: { number: "asc" },
      take: SHOWN.entries,
    }),
    handedIn
      ? db.hold.findMany({
          where: { fileId, state: "open" },
          select: { id: true, code: true, reason: true, interchange: true },
          orderBy: { id: "asc" },
          take: SHOWN.entries,
        })
      : [],
    loadFindings(db, fileId, positions),
  ]);
  return {
    ...summary,
    downloadable: handedIn && kept > 0,
    entries: entries.map((entry) => entryView(entryFor(own, entry))),
    held: (holds as HoldReceipt[]).map((hold) => (own ? holdForSender(hold) : hold)),
    findings,
  };
}
