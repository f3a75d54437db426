import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { changePartners } from "../change-partner";
import { requireMailbox } from "../directory";
import { byMailbox } from "../schemas";
import { type As2Partner, loadAs2Partners, requireAs2Partner } from "./load-partner";
import type { As2Options } from "./options";
import { saveAs2 } from "./save-settings";
import { as2PartnerChange } from "./schemas";

export interface As2Settings extends As2Options {
  mailbox: string;
  id: string;
  signWith: number | null;
}

export function settingsOf({ mailbox, as2Id, signWithId, options }: As2Partner): As2Settings {
  return { mailbox: mailbox.code, id: as2Id, signWith: signWithId, ...options };
}

async function loadSettings(db: Database, mailboxId: number): Promise<As2Settings | undefined> {
  return (await loadAs2Partners(db, { mailboxId })).map(settingsOf)[0];
}

export async function getAs2Settings(ctx: Context, input: z.input<typeof byMailbox>): Promise<As2Settings> {
  authorise(ctx, "partners.read");
  return settingsOf(await requireAs2Partner(ctx.db, parseInput(byMailbox, input).mailbox));
}

/** Whatever is left out stays as it is. */
export async function changeAs2Settings(ctx: Context, input: z.input<typeof as2PartnerChange>): Promise<As2Settings> {
  const { mailbox: code, signWith: signWithId, ...field } = parseInput(as2PartnerChange, input);
  return changePartners(ctx, async (work) => {
    const mailbox = await requireMailbox(work.db, code);
    const own = { id: signWithId ?? 0, mailboxId: null, retiredAt: null };
    if (signWithId && (await work.db.as2Certificate.count({ where: own })) === 0) {
      throw refuseField("invalid", "signWith", `The hub has no certificate ${signWithId} in use.`);
    }
    const before = await loadSettings(work.db, mailbox.id);
    await saveAs2(work, mailbox, field);
    await work.db.as2Partner.update({ where: { mailboxId: mailbox.id }, data: { signWithId } });
    const after = (await loadSettings(work.db, mailbox.id))!;
    const summary = `${before ? "Changed the AS2 settings of" : "Set up AS2 for"} ${code}`;
    await record(work, {
      action: "partner.as2-changed",
      subject: `partner:${mailbox.partnerId}`,
      summary,
      before,
      after,
    });
    return after;
  });
}

/** Its certificates go too. Its messages and receipts stay, each with the certificate that signed it. */
export async function removeAs2(ctx: Context, input: z.input<typeof byMailbox>): Promise<{ summary: string }> {
  const { mailbox: code } = parseInput(byMailbox, input);
  return changePartners(ctx, async (work) => {
    const partner = await requireAs2Partner(work.db, code);
    await work.db.as2Partner.delete({ where: { mailboxId: partner.mailboxId } });
    const [subject, summary] = [`partner:${partner.mailbox.partnerId}`, `Turned off AS2 for ${code}`];
    await record(work, { action: "partner.as2-removed", subject, summary, before: settingsOf(partner) });
    return { summary };
  });
}
