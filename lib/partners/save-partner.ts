import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { generatePassword, hashPassword } from "@/lib/platform/access/secrets";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { changePartners, recordChange } from "./change-partner";
import { loadPartner, type MailboxView, type PartnerView } from "./read-partners";
import { saveMailboxes } from "./save-mailboxes";
import { type MailboxDetails, partnerEdit, type PartnerInput, partnerInput } from "./schemas";

/** A generated password is given here once, and cannot be read again. */
export interface SavedPartner extends PartnerView {
  mailboxes: (MailboxView & { password?: string })[];
}

interface Passwords {
  generated: Map<string, string>;
  hashes: Map<string, string>;
}

/** Hashing is slow on purpose, so it is done before the transaction. */
async function preparePasswords(mailboxes: MailboxDetails[], existing: { code: string }[]): Promise<Passwords> {
  const passwords: Passwords = { generated: new Map(), hashes: new Map() };
  for (const { code, password } of mailboxes) {
    if (!password && !existing.some((mailbox) => mailbox.code === code))
      passwords.generated.set(code, generatePassword());
    const chosen = password ?? passwords.generated.get(code);
    if (chosen) passwords.hashes.set(code, await hashPassword(chosen));
  }
  return passwords;
}

function withPasswords(partner: PartnerView, { generated }: Passwords): SavedPartner {
  return { ...partner, mailboxes: partner.mailboxes.map((box) => ({ ...box, password: generated.get(box.code) })) };
}

/** `alongside` runs in the partner's transaction, and is given its mailboxes' codes in the order of the input. */
export async function addPartner(
  ctx: Context,
  input: PartnerInput,
  alongside?: (work: Work, codes: string[]) => Promise<void>,
): Promise<SavedPartner> {
  authorise(ctx, "partners.manage");
  const { mailboxes, contacts, ...details } = parseInput(partnerInput, input);
  const passwords = await preparePasswords(mailboxes, []);
  return changePartners(ctx, async (work) => {
    const { id } = await work.db.partner.create({
      data: { ...details, createdAt: work.now, contacts: { createMany: { data: contacts } } },
    });
    await saveMailboxes(work, id, mailboxes, passwords.hashes);
    const after = await loadPartner(work.db, id);
    const codes = mailboxes.map(({ code }) => code);
    const summary = `Onboarded ${details.name} with ${codes.join(", ")}`;
    await record(work, { action: "partner.added", subject: `partner:${id}`, summary, after });
    await alongside?.(work, codes);
    return withPasswords(after, passwords);
  });
}

export async function editPartner(ctx: Context, input: z.input<typeof partnerEdit>): Promise<SavedPartner> {
  authorise(ctx, "partners.manage");
  const { id, version } = parseInput(partnerEdit.omit({ partner: true }), input);
  const { mailboxes, contacts, ...details } = parseInput(partnerInput, input.partner);
  const passwords = await preparePasswords(mailboxes, (await loadPartner(ctx.db, id)).mailboxes);
  const event = { action: "partner.edited", summary: `Edited ${details.name}` };
  const after = await changePartners(ctx, (work) =>
    recordChange(work, id, event, async (before) => {
      if (before.version !== version) {
        throw new Refusal("conflict", `Someone else changed ${before.name} meanwhile. Reload the page and edit again.`);
      }
      const dropped = before.mailboxes.find(({ code }) => !mailboxes.some((mailbox) => mailbox.code === code));
      if (dropped) {
        throw new Refusal("invalid", `The mailbox ${dropped.code} cannot be removed or renamed: its history names it.`);
      }
      await work.db.partner.update({
        where: { id },
        data: { ...details, contacts: { deleteMany: {}, createMany: { data: contacts } } },
      });
      await saveMailboxes(work, id, mailboxes, passwords.hashes);
    }),
  );
  return withPasswords(after, passwords);
}
