import type { z } from "zod";
import { as2EvidenceOf } from "@/lib/mail/as2/read-messages";
import { type Download, safeFilename } from "@/lib/mail/files/download";
import { zipOf } from "@/lib/mail/files/zip";
import { readContent } from "@/lib/mail/store/read-content";
import { authorise } from "@/lib/platform/access/roles";
import { readHead, writtenHead } from "@/lib/platform/audit/chain";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { gatherEvents, gatherFiles, gatherTimeline, gatherTransfers, type PackedFile } from "./gather";
import { jsonBytes, Manifest } from "./manifest";
import { packRequest, type Subject } from "./schemas";
import { loggedAs, requireTitle, SUBJECTS } from "./subjects";
import { timelinePdf } from "./timeline-pdf";

/** Short enough for any file system, even in four-byte characters. The end of a name tells more than its start. */
const NAME_LENGTH = 60;

function pathOf({ id, receipt, filename }: PackedFile): string {
  const name = [...filename].slice(-NAME_LENGTH).join("");
  return `${receipt ? "receipts" : "files"}/${safeFilename(name ? `${id}-${name}` : `file-${id}`)}`;
}

/** A pack is a download of each file in it, so each one's timeline says so. */
function recordExport(work: Work, subject: Subject, title: string, files: PackedFile[]): Promise<void> {
  const event = { action: "evidence.exported", subject: loggedAs(subject) };
  const own = subject.kind === "file" ? subject.id : null;
  const others = files.filter(({ id, purgedAt }) => id !== own && !purgedAt);
  return record(work, [
    { ...event, fileId: own, summary: `Exported the evidence pack of ${title}` },
    ...others.map(({ id }) => {
      return { ...event, subject: `file:${id}`, fileId: id, summary: `Downloaded it in the evidence pack of ${title}` };
    }),
  ]);
}

/** One zip, streamed: the original bytes, receipts, a timeline, the audit events and a manifest of hashes. */
export async function exportPack(ctx: Context, input: z.input<typeof packRequest>): Promise<Download> {
  authorise(ctx, "evidence.export");
  const { db } = ctx;
  const subject = parseInput(packRequest, input);
  authorise(ctx, SUBJECTS[subject.kind].needs);
  const title = await requireTitle(db, subject);
  const files = await gatherFiles(db, subject);
  const fileIds = files.map(({ id }) => id);
  const events = await gatherEvents(db, subject, fileIds);
  const timeline = await gatherTimeline(db, subject, events);
  const [as2, transfers] = [await as2EvidenceOf(ctx, fileIds), await gatherTransfers(db, fileIds)];
  const [{ timeZone }, head] = [await readSettings(ctx), writtenHead(await readHead(db))];
  await transact(ctx, (work) => recordExport(work, subject, title, files));

  const facts = { title, exportedAt: ctx.clock.now(), exportedBy: ctx.actor.name, head };
  const manifest = new Manifest();
  const originals = files
    .filter(({ purgedAt }) => !purgedAt)
    .map((file) => {
      const bytes = readContent(ctx, file.contentId, { start: 0, end: file.size });
      return { ...manifest.member(pathOf(file), bytes, file), size: file.size, modified: file.receivedAt };
    });
  const purged = files.flatMap(({ id: fileId, filename, size, sha256, purgedAt }) =>
    purgedAt ? { fileId, filename, size, sha256, purgedAt } : [],
  );
  const written = [
    ...as2.map(({ fileId, filename, bytes }) => manifest.member(`receipts/${fileId}-${filename}`, bytes)),
    ...(transfers.length > 0 ? [manifest.member("receipts/transfers.json", jsonBytes(transfers))] : []),
    manifest.member("timeline.pdf", timelinePdf({ ...facts, timeZone, files, timeline })),
    manifest.member("events.json", jsonBytes(events)),
    ...manifest.closingMembers({ subject, ...facts, purged }),
  ];
  const name = title.replace(/,.*/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  return {
    filename: safeFilename(`evidence-${name}.zip`),
    bytes: zipOf([...originals, ...written.map((member) => ({ ...member, modified: facts.exportedAt }))]),
  };
}
