import { requireMailbox } from "@/lib/partners/directory";
import { confine } from "@/lib/platform/access/confine";
import type { Context } from "@/lib/platform/context";
import type { Receipt } from "../intake/commit-file";
import { sendFile, type Sending } from "../intake/send-file";
import { holdForSender } from "./holds";

const forSender = (receipt: Receipt): Receipt => ({ ...receipt, held: receipt.held.map(holdForSender) });

/** As `sendFile`, from any mailbox for staff and from one of its own for a partner. */
export async function sendAsCaller(ctx: Context, sending: Sending): Promise<Receipt> {
  const own = await confine(ctx, "mailboxes.use");
  if (!own) return sendFile(ctx, sending);
  await requireMailbox(ctx.db, sending.mailbox, own);
  // Its mailbox is settled, so it goes in as a listener's caller does.
  const receipt = await sendFile(
    { ...ctx, actor: { ...ctx.actor, role: "desk" } },
    { ...sending, alongside: async (work, made) => sending.alongside?.(work, forSender(made)) },
  );
  return forSender(receipt);
}
