import type { Work } from "@/lib/platform/context";
import { refuseField } from "@/lib/platform/errors";
import { saveAs2 } from "./as2/save-settings";
import { type Identity, identityKey, type MailboxDetails } from "./schemas";

/** Refuses an identity that another mailbox has, unless that mailbox is among those being rewritten. */
export async function checkIdentitiesFree(
  work: Work,
  wanted: { identity: Identity; path: string }[],
  rewritten: number[],
): Promise<void> {
  const taken = await work.db.ediIdentity.findMany({
    where: { key: { in: wanted.map(({ identity }) => identity.value.toUpperCase()) }, mailboxId: { notIn: rewritten } },
    include: { mailbox: { select: { code: true } } },
  });
  const owners = new Map(taken.map((identity) => [identityKey(identity), identity.mailbox.code]));
  for (const { identity, path } of wanted) {
    const owner = owners.get(identityKey(identity));
    if (owner) throw refuseField("conflict", path, `The identity ${identity.value} already belongs to ${owner}.`);
  }
}

async function saveRows(
  work: Work,
  partnerId: number,
  mailboxes: MailboxDetails[],
  passwordHashes: Map<string, string>,
): Promise<number[]> {
  const ids: number[] = [];
  for (const [at, { code, retentionDays, holdOnErrors, sequenceWindow, exchangeWith }] of mailboxes.entries()) {
    const existing = await work.db.mailbox.findUnique({ where: { code }, include: { partner: true } });
    if (existing && existing.partnerId !== partnerId) {
      throw refuseField("conflict", `mailboxes.${at}.code`, `The mailbox ${code} belongs to ${existing.partner.name}.`);
    }
    const rules = { retentionDays, holdOnErrors, sequenceWindow, restricted: exchangeWith !== null };
    const passwordHash = passwordHashes.get(code);
    const login = passwordHash === undefined ? undefined : { passwordHash, passwordSetAt: work.now };
    const { id } = existing
      ? await work.db.mailbox.update({ where: { code }, data: { ...rules, ...login } })
      : await work.db.mailbox.create({ data: { ...rules, ...login!, code, partnerId, createdAt: work.now } });
    ids.push(id);
  }
  return ids;
}

async function saveLinks(work: Work, mailboxes: MailboxDetails[], ids: number[]): Promise<void> {
  const named = mailboxes.flatMap(({ exchangeWith, switcher }) => [...(exchangeWith ?? []), switcher ?? ""]);
  const known = await work.db.mailbox.findMany({ where: { code: { in: named } }, select: { id: true, code: true } });
  const idsByCode = new Map(known.map(({ id, code }) => [code, id]));
  await work.db.mailboxPeer.deleteMany({ where: { mailboxId: { in: ids } } });
  for (const [at, { exchangeWith, switcher }] of mailboxes.entries()) {
    const idOf = (code: string, field: string): number => {
      const id = idsByCode.get(code);
      if (id === undefined) throw refuseField("invalid", `mailboxes.${at}.${field}`, `There is no mailbox ${code}.`);
      return id;
    };
    const peers = [...new Set(exchangeWith)].map((code) => ({ peerId: idOf(code, "exchangeWith") }));
    await work.db.mailbox.update({
      where: { id: ids[at] },
      data: { switcherId: switcher ? idOf(switcher, "switcher") : null, peers: { createMany: { data: peers } } },
    });
  }
}

/** Makes a partner's mailboxes as given. Every new one needs a password hash. */
export async function saveMailboxes(
  work: Work,
  partnerId: number,
  mailboxes: MailboxDetails[],
  passwordHashes: Map<string, string>,
): Promise<void> {
  const ids = await saveRows(work, partnerId, mailboxes, passwordHashes);
  const identities = mailboxes.flatMap(({ ediIds }, at) =>
    ediIds.map((identity, index) => ({ identity, mailboxId: ids[at]!, path: `mailboxes.${at}.ediIds.${index}.value` })),
  );
  await checkIdentitiesFree(work, identities, ids);
  await work.db.ediIdentity.deleteMany({ where: { mailboxId: { in: ids } } });
  await work.db.ediIdentity.createMany({
    data: identities.map(({ identity, mailboxId }) => ({ ...identity, mailboxId, key: identity.value.toUpperCase() })),
  });
  await saveLinks(work, mailboxes, ids);
  for (const [at, { code, as2 }] of mailboxes.entries()) {
    if (as2) await saveAs2(work, { id: ids[at]!, code, partnerId }, as2, `mailboxes.${at}.as2.`);
  }
}
