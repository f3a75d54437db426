import type { Payload } from "@/lib/formats/as2/pack";
import { saveMessage } from "@/lib/mail/as2/save-message";
import { readSizeLimit } from "@/lib/partners/as2/station";
import { transact } from "@/lib/platform/database/transact";
import type { Entry } from "@/lib/platform/generated/client";
import { later, MINUTE } from "@/lib/platform/time";
import { formatSize } from "@/lib/platform/words";
import type { Carrier, Handover } from "../carrier";
import { Fault } from "../faults";
import type { Run } from "../transfers/run";
import { withFailover } from "../transports/failover";
import { type Origin, prepareMessage } from "./prepare";
import { postMessage, sendMessage } from "./send-message";
import { messageTests } from "./test-message";

/** RFC 1767's types. The last is for any other EDI that the two partners have agreed on. */
const MEDIA_TYPES: Record<string, string> = {
  x12: "application/edi-x12",
  edifact: "application/edifact",
  tradacoms: "application/edi-consent",
  vda: "application/edi-consent",
};

async function loadPayload(run: Run, entry: Entry): Promise<Payload> {
  const [{ filename, bytes }, limit] = [await run.download(), await readSizeLimit(run.ctx)];
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bytes) {
    if ((size += piece.length) > limit)
      throw new Fault("lasting", `It is larger than the AS2 limit of ${formatSize(limit)}.`);
    pieces.push(piece);
  }
  const { format } = await run.ctx.db.file.findUniqueOrThrow({
    where: { id: entry.fileId! },
    select: { format: true },
  });
  const type = /\.zip$/i.test(filename) ? "application/zip" : (MEDIA_TYPES[format] ?? "application/octet-stream");
  return { bytes: Buffer.concat(pieces), type, filename };
}

/** Every attempt has the same Message-ID, so a partner that got an earlier one does not deliver it twice. */
async function push(run: Run, entry: Entry): Promise<Handover> {
  const { ctx, transfer } = run;
  const { messageRow = 0 } = (transfer.checkpoint ?? {}) as { messageRow?: number };
  const last = await ctx.db.as2Message.findUnique({ where: { id: messageRow }, omit: { receipt: true } });
  if (last?.state === "confirmed") return { state: "done", note: last.note ?? undefined };

  const earlierId: Origin["earlierId"] = ({ from, to }, mic) =>
    last?.as2From === from && last.as2To === to && last.mics[0] === mic ? `<${last.messageId}>` : undefined;
  const prepared = await run.log.step("Prepare", async () => {
    const payload = await loadPayload(run, entry);
    run.progress.name = payload.filename;
    return prepareMessage(run, payload, { source: entry.source, earlierId });
  });
  const { parties, evidence, ...columns } = prepared.row;
  // An attempt that got no receipt proves nothing, so the next takes its place and the file is kept only once.
  const again = last && !last.receiptAt && parties.messageId === `<${last.messageId}>`;
  const id = await transact(ctx, async (work) => {
    if (!again) return saveMessage(work, { ...prepared.row, fileId: entry.fileId, transferId: transfer.id });
    await work.db.as2Message.updateMany({ where: { id: last.id, receiptAt: null }, data: { ...columns, note: null } });
    return last.id;
  });

  const confirmed = await sendMessage(run, id, prepared, async () => {
    await run.checkpoint({ messageRow: id });
    return withFailover(run, (site) => {
      run.progress = { ...run.progress, size: prepared.entity.body.length, moved: 0 };
      return postMessage(run, site, prepared, (bytes) => run.meter(bytes));
    });
  });
  if (confirmed) return { state: "done" };
  return { state: "awaiting", dueAt: later(ctx.clock.now(), prepared.partner.options.receiptMinutes * MINUTE) };
}

export const as2Carrier: Carrier = { push, tests: messageTests };
