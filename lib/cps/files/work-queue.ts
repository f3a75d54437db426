import { parseBillingFileName, parseCpsFileName } from "@/lib/formats/cps";
import { moveEntries } from "@/lib/mail/queues/move-entries";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import type { Context, Database } from "@/lib/platform/context";

import { later } from "@/lib/platform/time";
import { atSite, audit, type Site } from "../site";
import { judgeFile, type Outcome } from "./judge-file";
import { FILE_STATES } from "./states";
import { readStoredFile, type StoredFile } from "./stored";

interface Waiting {
  number: number;
  fileId: number;
  source: string;
  createdAt: Date;
}

const CPS_NAME = "^[URX][0-9]{6}[A-Z][.][0-9]{3}$";

/** Errors that the same file would cause again, unlike those of the database. */
const LASTING = ["Refusal", "FieldError", "RangeError", "TypeError"];

/** The oldest entry that has not been looked at. EDI and feedback in the same mailbox are not CPS's to touch. */
async function nextWaiting(db: Database, mailbox: string): Promise<Waiting | undefined> {
  const [entry] = await db.$queryRaw<Waiting[]>`
    SELECT entry.number, entry.file_id AS "fileId", entry.source, entry.created_at AS "createdAt"
    FROM entry JOIN file ON file.id = entry.file_id
    WHERE entry.mailbox_id = (SELECT id FROM mailbox WHERE code = ${mailbox})
      AND entry.completed_at IS NULL AND entry.state = 'waiting' AND file.channel <> 'hub'
      AND (file.filename ~ ${CPS_NAME} OR NOT EXISTS (SELECT FROM interchange WHERE interchange.file_id = file.id))
      AND NOT EXISTS (SELECT FROM cps_file WHERE cps_file.entry = entry.number)
    ORDER BY entry.number LIMIT 1`;
  return entry;
}

/** A sound copy ends the wait for any damaged one before it. */
export async function closeHeldCopies(site: Site, peer: string, name: string, soundId: number): Promise<void> {
  await site.db.cpsFile.updateMany({
    where: { owner: site.me.mailbox, peer, name, state: "held", id: { lt: soundId } },
    data: { state: "dismissed", note: "A sound copy came later." },
  });
}

async function takeIn(site: Site, entry: Waiting, stored: StoredFile, refusal?: string): Promise<void> {
  // Another worker may have had its turn first. The lock keeps a person from deleting the entry meanwhile.
  await site.db.$executeRaw`SELECT FROM entry WHERE number = ${entry.number} FOR UPDATE`;
  if ((await nextWaiting(site.db, site.me.mailbox))?.number !== entry.number) return;

  const { name, fileId, sha256 } = stored;
  const arrival = { ...stored, source: entry.source, receivedAt: later(entry.createdAt, site.ahead) };
  const outcome: Outcome = refusal ? { state: "held", note: refusal } : await judgeFile(site, arrival);
  const parsed = parseCpsFileName(name);
  const { id } = await site.db.cpsFile.create({
    data: {
      ...outcome,
      ...(parsed.ok
        ? { type: parsed.value.type, number: parsed.value.number }
        : { type: parseBillingFileName(name) ? "bill" : "" }),
      owner: site.me.mailbox,
      peer: entry.source,
      outgoing: false,
      name,
      fileId,
      sha256,
      entry: entry.number,
      at: arrival.receivedAt,
    },
  });
  if (outcome.state === "processed") await closeHeldCopies(site, entry.source, name, id);
  // Section 5.1.8: an ignored file stays where it is, until the mailbox's retention clears it.
  if (outcome.state !== "ignored") await moveEntries(site.work, [entry.number], TRANSITIONS.receive);
  const summary = `${FILE_STATES[outcome.state]}: ${name || "a file with no name"} at ${site.me.mailbox}`;
  await audit(site, `file-${outcome.state}`, `cps-file:${id}`, summary, fileId);
}

/** Works through an operator's mailbox in order of receipt, one transaction a file. Returns how many it found. */
export async function workQueue(ctx: Context, mailbox: string): Promise<number> {
  for (let count = 0; ; count++) {
    const entry = await nextWaiting(ctx.db, mailbox);
    if (!entry) return count;
    const stored = await readStoredFile(ctx, entry.fileId);
    await atSite(ctx, mailbox, undefined, (site) => takeIn(site, entry, stored)).catch((error: unknown) => {
      // A file that can never be answered must not keep those behind it waiting.
      if (!(error instanceof Error) || !LASTING.includes(error.name)) throw error;
      ctx.log.warn({ err: error, fileId: entry.fileId }, "A CPS file could not be processed, and is held");
      return atSite(ctx, mailbox, undefined, (site) =>
        takeIn(site, entry, stored, `It could not be processed: ${error.message}`),
      );
    });
  }
}
