import { As2Fault } from "@/lib/formats/as2/faults";
import { bareId } from "@/lib/formats/as2/headers";
import type { Entity } from "@/lib/formats/as2/mime";
import { readReport, type Report, sameMic, withoutSignature } from "@/lib/formats/as2/receipt";
import { unpack } from "@/lib/formats/as2/unpack";
import { type As2Partner, signerOf, trustIn } from "@/lib/partners/as2/load-partner";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import type { As2Certificate, As2Message } from "@/lib/platform/generated/client";
import { asEvidence } from "./save-message";

export const MAX_RECEIPT_BYTES = 1024 * 1024;

export interface CameReceipt {
  /** Missing if it could not be read or believed. */
  report?: Report;
  signer?: As2Certificate;
  /** As it came, to be kept. */
  bytes: Buffer<ArrayBuffer>;
}

export type OpenedReceipt = CameReceipt & { report: Report };
export type Expectation = Pick<As2Message, "messageId" | "mics" | "receiptSigned">;

/** Checks a receipt's signature, if it has one, and reads it. Throws an `As2Fault`. */
export async function openReceipt(entity: Entity, partner: As2Partner, now: Date): Promise<OpenedReceipt> {
  if (entity.body.length > MAX_RECEIPT_BYTES) throw new As2Fault("processing", "It is larger than 1 MiB.");
  const keyring = { ...trustIn(partner), pairs: [], mustSign: false, limit: MAX_RECEIPT_BYTES };
  // With no certificate on file none was asked for, so a signature counts for nothing and is passed over.
  const { entity: inner, signature } = await unpack(
    partner.certificates.length > 0 ? entity : withoutSignature(entity),
    keyring,
  );
  const signer = signature && signerOf(partner, signature.certificate, now);
  return { report: readReport(inner), signer, bytes: asEvidence(entity.fields, entity) };
}

/** Why the receipt does not prove delivery. Undefined if it does. */
export function objectionTo({ report, signer }: OpenedReceipt, sent: Expectation): string | undefined {
  const { originalId, processed, disposition, words, mic } = report;
  if (!processed) return `The partner refused the message (${disposition}).${words && ` Its receipt says: ${words}`}`;
  if (bareId(originalId) !== sent.messageId)
    return `The receipt is for another message, ${originalId || "with no ID"}.`;
  if (sent.receiptSigned && !signer) return "The receipt is not signed, though a signed one was asked for.";
  if (!mic) {
    const remedy = "Some software gives one only for a signed message that asks for a signed receipt.";
    return `The receipt gives no digest, so it does not show what arrived. ${remedy}`;
  }
  if (sent.mics.some((expected) => sameMic(expected, mic))) return undefined;
  return `The receipt's digest does not match, so what arrived may not be what was sent. It gives ${mic}, not ${sent.mics[0]}.`;
}

/** Keeps a receipt with its message. Once a message is confirmed, no later receipt changes it. */
export async function keepReceipt(work: Work, id: number, receipt: CameReceipt, objection?: string): Promise<void> {
  const { report, signer, bytes } = receipt;
  const warning = report?.disposition.includes("/") ? `The receipt has a warning: ${report.disposition}.` : null;
  const [kept] = await work.db.as2Message.updateManyAndReturn({
    where: { id, state: { not: "confirmed" } },
    data: {
      state: objection ? "failed" : "confirmed",
      note: objection ?? warning,
      receipt: bytes,
      receiptAt: work.now,
      certificate: signer?.pem ?? null,
    },
    select: { fileId: true, mailbox: true },
  });
  if (!kept) return;
  if (signer) await work.db.as2Certificate.updateMany({ where: { id: signer.id }, data: { lastSeenAt: work.now } });
  const summary = `Checked the ${signer ? "signed " : ""}AS2 receipt from ${kept.mailbox}. ${objection ?? "Its digest matches."}`;
  const action = objection ? "as2.receipt-failed" : "as2.receipt-checked";
  await record(work, { action, subject: `as2:${id}`, fileId: kept.fileId, summary });
}
