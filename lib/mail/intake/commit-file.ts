import type { z } from "zod";
import { envelopesOf } from "@/lib/formats";
import { unwrapped } from "@/lib/formats/mailbag";
import type { Address } from "@/lib/partners/directory";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import { formatSize } from "@/lib/platform/words";
import { chooseProfiles } from "../checks/choose-profiles";
import { type Check, CHECKED_AT_ONCE, requestFileCheck, runCheck, saveCheck } from "../checks/run-check";
import { withhold, type Withholding } from "../holds/reasons";
import { saveHolds } from "../holds/save-holds";
import { splitIntoParts } from "../routing/parts";
import { routeParts, type Routing } from "../routing/route-parts";
import type { Content } from "../store/write-content";
import type { Examined } from "./examiner";
import { interchangeRow, outlineColumns, saveFindings, saveInterchanges } from "./save-outline";
import type { Channel, sendOptions } from "./schemas";

export interface Receipt extends Routing {
  fileId: number;
  size: number;
  errorCount: number;
}

export interface Origin {
  channel: Channel;
  /** The files that it is a correction of, and so no duplicate of. */
  corrects?: number[];
}

export type ReadOptions = z.output<typeof sendOptions> & Origin;

export interface Arrival extends Examined {
  content: Content;
  sha256: string;
  /** It is held for this reason, and not routed. */
  withheld?: Withholding;
}

async function checkAtOnce(work: Work, sender: Address, options: ReadOptions, arrival: Arrival): Promise<Check> {
  const to = options.to ?? null;
  const addressed = arrival.outline.interchanges.map((each, at) => ({ envelope: interchangeRow(0, at, each), to }));
  const choices = await chooseProfiles(work.db, sender.code, addressed);
  return runCheck(arrival.content.inMemory(), choices, options.filename ?? "");
}

/** Makes stored bytes a file, checks its messages or leaves that to a job, and routes it. */
export async function commitFile(
  work: Work,
  sender: Address,
  options: ReadOptions,
  arrival: Arrival,
): Promise<Receipt> {
  const { content, sha256, wrapping, records, withheld } = arrival;
  const hasMessages = arrival.outline.interchanges.length > 0;
  const checkPending = hasMessages && content.size > CHECKED_AT_ONCE;
  const check = hasMessages && !checkPending ? await checkAtOnce(work, sender, options, arrival) : undefined;
  const read = check?.outline ?? arrival.outline;
  const outline = wrapping ? unwrapped(read, wrapping) : read;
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
      checkPending,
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
  if (records) await work.db.sentRecords.create({ data: { ...records, fileId: file.id } });
  if (check) await saveCheck(work.db, file.id, check);
  if (checkPending) await requestFileCheck(work, file.id);
  const summary = `Sent ${filename || "a file"} (${formatSize(content.size)}) from ${sender.code}`;
  await record(work, { action: "file.received", subject: `file:${file.id}`, fileId: file.id, summary });

  const routed = { ...file, sender: sender.code };
  const parts = splitIntoParts(routed, envelopes);
  const held = withheld && parts.map((part) => ({ part, why: withhold(withheld, file.id) }));
  const routing = held
    ? { entries: [], held: await saveHolds(work, routed, held) }
    : await routeParts(work, routed, parts);
  return { fileId: file.id, size: content.size, errorCount: file.errorCount, ...routing };
}
