import { As2Fault, quoted } from "@/lib/formats/as2/faults";
import { bareId } from "@/lib/formats/as2/headers";
import type { Entity } from "@/lib/formats/as2/mime";
import { readReport, withoutSignature } from "@/lib/formats/as2/receipt";
import { keepReceipt, objectionTo, openReceipt } from "@/lib/mail/as2/judge-receipt";
import { RECEIPT_CAME_JOB } from "@/lib/mail/as2/states";
import type { As2Partner } from "@/lib/partners/as2/load-partner";
import { asSystem } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { enqueue } from "@/lib/platform/jobs/job";
import { findAccount } from "../guard/check-login";
import type { Connection } from "../guard/connection";
import { admits } from "../guard/rules";
import { type Reply, textReply } from "./reply";

async function matchReceipt(connection: Connection, sender: As2Partner, entity: Entity): Promise<Reply> {
  const { hub, address } = connection;
  const { code } = sender.mailbox;
  if (!admits((await findAccount(hub.db, code)).access, address)) {
    throw new As2Fault("authentication", "Its sender may not send from this address.");
  }
  const { originalId } = readReport(withoutSignature(entity));
  const where = { direction: "out", mailbox: code, messageId: bareId(originalId) };
  const sent = await hub.db.as2Message.findFirst({ where, orderBy: { id: "desc" }, omit: { receipt: true } });
  if (!sent) {
    connection.note(`A receipt for ${quoted(originalId)}, which is no message to ${code}.`);
    return textReply(200, "No message awaits this receipt.");
  }
  connection.note(`A receipt for AS2 message ${sent.id}.`, sent.fileId);
  try {
    const receipt = await openReceipt(entity, sender, hub.clock.now());
    if (sent.receiptSigned && !receipt.signer) {
      throw new As2Fault(
        "security",
        `It is not signed, though that was asked for. It says: ${receipt.report.disposition}.`,
      );
    }
    await transact(asSystem(hub), async (work) => {
      await keepReceipt(work, sent.id, receipt, objectionTo(receipt, sent));
      await work.db.connection.update({ where: { id: connection.id }, data: { mailboxId: sender.mailboxId } });
      await enqueue(work, RECEIPT_CAME_JOB, { id: sent.id });
    });
    return textReply(200, "The receipt was read.");
  } catch (error) {
    // Anyone could have posted it, so it settles nothing. It is the likely cause if the message falls overdue.
    const data = error instanceof As2Fault && { note: `A receipt came but was not believed. ${error.message}` };
    if (data) await hub.db.as2Message.updateMany({ where: { id: sent.id, receiptAt: null }, data });
    throw error;
  }
}

/** An asynchronous receipt. A receipt is never answered with a receipt. */
export function takeReceipt(connection: Connection, sender: As2Partner, entity: Entity): Promise<Reply> {
  return matchReceipt(connection, sender, entity).catch(async (error: unknown) => {
    if (!(error instanceof As2Fault)) throw error;
    await connection.violation(error.message);
    return textReply(400, `The receipt was not accepted. ${error.message}`);
  });
}
