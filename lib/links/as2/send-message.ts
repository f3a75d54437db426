import { As2Fault } from "@/lib/formats/as2/faults";
import { bareId } from "@/lib/formats/as2/headers";
import { isReceipt } from "@/lib/formats/as2/receipt";
import { type CameReceipt, keepReceipt, objectionTo, openReceipt } from "@/lib/mail/as2/judge-receipt";
import { asEvidence } from "@/lib/mail/as2/save-message";
import { transact } from "@/lib/platform/database/transact";
import type { LinkSite } from "@/lib/platform/generated/client";
import { asFault, Fault } from "../faults";
import { type Caller, callFor } from "../transports/connect-site";
import { type Answer, post, type Posting, statusFault } from "./post";
import type { Prepared } from "./prepare";

async function judge(
  { ctx, log }: Caller,
  { partner, row }: Prepared,
  answer: Answer,
): Promise<[CameReceipt, string?]> {
  try {
    const receipt = await openReceipt(answer, partner, ctx.clock.now());
    const { report, signer } = receipt;
    log.note(
      `The receipt is ${signer ? `signed with "${signer.subject}"` : "not signed"}, and says ${report.disposition}`,
    );
    return [receipt, objectionTo(receipt, { ...row, messageId: bareId(row.parties.messageId) })];
  } catch (error) {
    if (!(error instanceof As2Fault)) throw error;
    return [{ bytes: asEvidence(answer.fields, answer) }, `The receipt cannot be believed. ${error.message}`];
  }
}

/** Posts a message to one site. An answer that is neither a success nor a receipt is a fault. */
export async function postMessage(
  caller: Caller,
  site: LinkSite,
  { entity }: Prepared,
  meter?: Posting["meter"],
): Promise<Answer> {
  const answer = await post(await callFor(caller, site), { entity, https: caller.link.kind === "as2-https", meter });
  const fault = isReceipt(answer) ? undefined : statusFault(answer);
  return fault ? caller.log.step("Read the answer", () => Promise.reject(fault)) : answer;
}

/** Says whether the answer proved delivery. If not, the receipt is to come later. A bad receipt is a fault. */
async function readAnswer(caller: Caller, id: number, prepared: Prepared, answer: Answer): Promise<boolean> {
  const { ctx, log } = caller;
  if (prepared.row.receiptLater && !isReceipt(answer)) return false;
  return log.step("Check the receipt", async () => {
    if (!isReceipt(answer)) {
      throw new Fault(
        "lasting",
        "The server answered with no receipt. Check that the address is the partner's AS2 one.",
      );
    }
    const [receipt, objection] = await judge(caller, prepared, answer);
    await transact(ctx, (work) => keepReceipt(work, id, receipt, objection));
    if (objection) throw new Fault("lasting", objection);
    log.note("Its digest matches");
    return true;
  });
}

/** Runs `send`, and keeps what came of it with the message `id`. */
export async function sendMessage(
  caller: Caller,
  id: number,
  prepared: Prepared,
  send: () => Promise<Answer>,
): Promise<boolean> {
  try {
    return await readAnswer(caller, id, prepared, await send());
  } catch (error) {
    const fault = asFault(error, caller.ctx.log);
    await markFailed(caller, id, fault);
    throw fault;
  }
}

export async function markFailed({ ctx }: Caller, id: number, { message }: Fault): Promise<void> {
  await ctx.db.as2Message.updateMany({ where: { id, state: "awaiting" }, data: { state: "failed", note: message } });
}
