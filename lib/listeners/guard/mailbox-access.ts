import type { z } from "zod";
import { findCpsReceiver } from "@/lib/cps/files/find-receiver";
import { requireMailbox } from "@/lib/partners/directory";
import { byMailbox } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { isRefusal, parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import type { MailboxKey } from "@/lib/platform/generated/client";
import { listLockouts } from "./lockouts";
import { readPublicKey } from "./read-key";
import { passwordExpiry, readRules } from "./rules";
import { type Access, accessChange, accessFields, newKey } from "./schemas";

const MAX_KEYS = 20;

export const keyRemoval = byMailbox.extend({ id });

export type KeyView = Omit<MailboxKey, "mailboxId">;

export interface AccessView extends Access {
  mailbox: string;
  keys: KeyView[];
  locked: boolean;
  passwordExpiresAt: Date | null;
}

async function loadAccess(db: Database, mailboxId: number): Promise<Access> {
  return accessFields.parse((await db.mailboxAccess.findUnique({ where: { mailboxId } })) ?? {});
}

/** Of each of the mailboxes, in the order of their creation. */
export async function listAccess(ctx: Context, codes: string[]): Promise<AccessView[]> {
  authorise(ctx, "connections.read");
  const include = { access: true, keys: { omit: { mailboxId: true }, orderBy: { id: "asc" } } } as const;
  const [mailboxes, rules, lockouts] = await Promise.all([
    ctx.db.mailbox.findMany({ where: { code: { in: codes } }, include, orderBy: { id: "asc" } }),
    readRules(ctx),
    listLockouts(ctx),
  ]);
  return mailboxes.map(({ code, keys, passwordSetAt, ...row }) => {
    const access = accessFields.parse(row.access ?? {});
    const locked = lockouts.some(({ mailbox }) => mailbox === code);
    return { mailbox: code, ...access, keys, locked, passwordExpiresAt: passwordExpiry(rules, access, passwordSetAt) };
  });
}

export async function getAccess(ctx: Context, input: z.input<typeof byMailbox>): Promise<AccessView> {
  authorise(ctx, "connections.read");
  const { code } = await requireMailbox(ctx.db, parseInput(byMailbox, input).mailbox);
  return (await listAccess(ctx, [code]))[0]!;
}

/** What would make every upload fail is said here, and not to the partner. */
async function checkReceiver(db: Database, mailbox: string, { view, deliverTo }: Access): Promise<void> {
  const blame = (field: string) => (error: unknown) =>
    Promise.reject(isRefusal(error) ? refuseField("invalid", field, error.message) : error);
  if (deliverTo) await requireMailbox(db, deliverTo).catch(blame("deliverTo"));
  if (view === "cps") await findCpsReceiver(db, mailbox, deliverTo).catch(blame("view"));
}

/** It applies from the next login. */
export async function changeAccess(ctx: Context, input: z.input<typeof accessChange>): Promise<Access> {
  authorise(ctx, "connections.manage");
  const { mailbox, ...after } = parseInput(accessChange, input);
  const { id: mailboxId, code, partnerId } = await requireMailbox(ctx.db, mailbox);
  await checkReceiver(ctx.db, code, after);
  await transact(ctx, async (work) => {
    await takeTurn(work, `access:${code}`);
    const before = await loadAccess(work.db, mailboxId);
    await work.db.mailboxAccess.upsert({ where: { mailboxId }, create: { mailboxId, ...after }, update: after });
    const summary = `Changed how ${code} connects`;
    await record(work, { action: "partner.access-changed", subject: `partner:${partnerId}`, summary, before, after });
  });
  return after;
}

export async function addKey(ctx: Context, input: z.input<typeof newKey>): Promise<KeyView> {
  authorise(ctx, "connections.manage");
  const { mailbox, key: text } = parseInput(newKey, input);
  const key = readPublicKey(text);
  const { id: mailboxId, code, partnerId } = await requireMailbox(ctx.db, mailbox);
  return transact(ctx, async (work) => {
    await takeTurn(work, `access:${code}`);
    const keys = await work.db.mailboxKey.findMany({ where: { mailboxId } });
    if (keys.some(({ fingerprint }) => fingerprint === key.fingerprint)) {
      throw refuseField("conflict", "key", `${code} has that key already.`);
    }
    if (keys.length >= MAX_KEYS)
      throw new Refusal("conflict", `A mailbox can have ${MAX_KEYS} keys. Remove one first.`);
    const summary = `Let the key ${key.fingerprint} open ${code}`;
    await record(work, { action: "partner.key-added", subject: `partner:${partnerId}`, summary });
    return work.db.mailboxKey.create({ data: { ...key, mailboxId, addedAt: work.now }, omit: { mailboxId: true } });
  });
}

export async function removeKey(ctx: Context, input: z.input<typeof keyRemoval>): Promise<{ summary: string }> {
  authorise(ctx, "connections.manage");
  const { mailbox, id } = parseInput(keyRemoval, input);
  const { id: mailboxId, code, partnerId } = await requireMailbox(ctx.db, mailbox);
  return transact(ctx, async (work) => {
    await takeTurn(work, `access:${code}`);
    const key = await work.db.mailboxKey.findFirst({ where: { id, mailboxId } });
    if (!key) throw new Refusal("not_found", `${code} has no key ${id}.`);
    await work.db.mailboxKey.delete({ where: { id } });
    const summary = `Removed the key ${key.fingerprint} from ${code}`;
    await record(work, { action: "partner.key-removed", subject: `partner:${partnerId}`, summary });
    return { summary };
  });
}
