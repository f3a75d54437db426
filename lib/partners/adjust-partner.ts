import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { generatePassword, hashPassword } from "@/lib/platform/access/secrets";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { changePartners, recordChange } from "./change-partner";
import { requireMailbox } from "./directory";
import { loadPartner } from "./read-partners";
import { checkIdentitiesFree } from "./save-mailboxes";
import { byMailbox, mailboxPair, newIdentity, suspension } from "./schemas";

/** Files from and to a suspended partner are held, not refused. */
export async function setSuspended(ctx: Context, input: z.input<typeof suspension>): Promise<void> {
  const { id, suspended } = parseInput(suspension, input);
  await changePartners(ctx, async (work) => {
    const partner = await loadPartner(work.db, id);
    if (partner.suspended === suspended) return;
    const event = suspended
      ? { action: "partner.suspended", summary: `Suspended ${partner.name}` }
      : { action: "partner.resumed", summary: `Resumed ${partner.name}` };
    await recordChange(work, id, event, () => work.db.partner.update({ where: { id }, data: { suspended } }));
  });
}

export async function addIdentity(ctx: Context, input: z.input<typeof newIdentity>): Promise<void> {
  const { mailbox: code, ...identity } = parseInput(newIdentity, input);
  await changePartners(ctx, async (work) => {
    const mailbox = await requireMailbox(work.db, code);
    await checkIdentitiesFree(work, [{ identity, path: "value" }], []);
    const event = { action: "partner.identity-added", summary: `Added the identity ${identity.value} to ${code}` };
    const data = { ...identity, key: identity.value.toUpperCase(), mailboxId: mailbox.id };
    await recordChange(work, mailbox.partnerId, event, () => work.db.ediIdentity.create({ data }));
  });
}

/** Puts each of the two on the other's list, where it keeps one. */
export async function allowExchange(ctx: Context, input: z.input<typeof mailboxPair>): Promise<void> {
  const codes = parseInput(mailboxPair, input);
  await changePartners(ctx, async (work) => {
    const [a, b] = [await requireMailbox(work.db, codes.mailbox), await requireMailbox(work.db, codes.other)];
    for (const [owner, peer] of [
      [a, b],
      [b, a],
    ] as const) {
      if (!owner.peers || owner.peers.includes(peer.id) || owner.id === peer.id) continue;
      const event = { action: "partner.exchange-allowed", summary: `Let ${owner.code} exchange with ${peer.code}` };
      const data = { mailboxId: owner.id, peerId: peer.id };
      await recordChange(work, owner.partnerId, event, () => work.db.mailboxPeer.create({ data }));
    }
  });
}

/** Lets `other` send and receive for `mailbox`, in place of any switcher that it had. */
export async function setSwitcher(ctx: Context, input: z.input<typeof mailboxPair>): Promise<void> {
  const codes = parseInput(mailboxPair, input);
  if (codes.mailbox === codes.other) throw new Refusal("invalid", "A mailbox cannot be its own switcher.");
  await changePartners(ctx, async (work) => {
    const { id, partnerId } = await requireMailbox(work.db, codes.mailbox);
    const switcherId = (await requireMailbox(work.db, codes.other)).id;
    const event = { action: "partner.switcher-set", summary: `Made ${codes.other} the switcher of ${codes.mailbox}` };
    await recordChange(work, partnerId, event, () => work.db.mailbox.update({ where: { id }, data: { switcherId } }));
  });
}

/** Returns the new password, which cannot be read again. */
export async function resetMailboxPassword(ctx: Context, input: z.input<typeof byMailbox>): Promise<string> {
  authorise(ctx, "partners.manage");
  const { mailbox: code } = parseInput(byMailbox, input);
  const password = generatePassword();
  const passwordHash = await hashPassword(password);
  await changePartners(ctx, async (work) => {
    const { id, partnerId } = await requireMailbox(work.db, code);
    const event = { action: "partner.password-reset", summary: `Gave ${code} a new password` };
    const data = { passwordHash, passwordSetAt: work.now };
    await recordChange(work, partnerId, event, () => work.db.mailbox.update({ where: { id }, data }));
  });
  return password;
}
