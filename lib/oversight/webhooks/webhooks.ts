import type { z } from "zod";
import { authorise, can } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { addressProblem } from "@/lib/platform/addresses";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import type { Webhook } from "@/lib/platform/generated/client";
import { seal } from "@/lib/platform/vault";
import { type Attempt, sendTest } from "../deliveries/courier";
import { FOLLOWING } from "../deliveries/follow";
import { hostOf } from "./post";
import { newWebhook, webhookChange } from "./schemas";
import { newSecret } from "./signature";

const MAX_WEBHOOKS = 50;

export type WebhookView = Omit<Webhook, "secret" | "oldSecret" | "rotatedAt">;

/** A URL's path may be a secret of its own, so only an admin sees more than its origin, and the audit log never does. */
function viewOf({ secret, oldSecret, rotatedAt, ...webhook }: Webhook, whole = false): WebhookView {
  return { ...webhook, url: whole ? webhook.url : new URL(webhook.url).origin };
}

export type ListedWebhook = WebhookView & { lastAttempt: Attempt | null };

export async function listWebhooks(ctx: Context): Promise<ListedWebhook[]> {
  authorise(ctx, "settings.read");
  const [webhooks, latest] = await Promise.all([
    ctx.db.webhook.findMany({ orderBy: { id: "asc" } }),
    ctx.db.$queryRaw<{ id: number; attempt: Attempt | null }[]>`
      SELECT id, (SELECT attempts -> -1 FROM (
        SELECT id, attempts FROM message_delivery WHERE webhook_id = webhook.id ORDER BY id DESC LIMIT 1000) AS recent
        WHERE attempts <> '[]' ORDER BY id DESC LIMIT 1) AS attempt FROM webhook`,
  ]);
  return webhooks.map((webhook) => ({
    ...viewOf(webhook, can(ctx.actor, "settings.manage")),
    lastAttempt: latest.find(({ id }) => id === webhook.id)?.attempt ?? null,
  }));
}

/** For the delivery log's filter. */
export async function listWebhookNames(ctx: Context): Promise<{ id: number; name: string }[]> {
  authorise(ctx, "alerts.read");
  return ctx.db.webhook.findMany({ select: { id: true, name: true }, orderBy: { name: "asc" } });
}

async function requireWebhook(db: Database, id: number): Promise<Webhook> {
  const webhook = await db.webhook.findUnique({ where: { id } });
  if (!webhook) throw new Refusal("not_found", `There is no webhook ${id}.`);
  return webhook;
}

/** A host name is checked at each call instead, since what it stands for can change. */
async function checkTarget(
  { db }: Work,
  { url, mailboxes = [] }: { url?: string; mailboxes?: string[] },
): Promise<void> {
  const problem = url && addressProblem(hostOf(new URL(url)));
  if (problem) throw refuseField("invalid", "url", problem);
  const known = await db.mailbox.findMany({ where: { code: { in: mailboxes } }, select: { code: true } });
  const unknown = mailboxes.find((code) => !known.some((mailbox) => mailbox.code === code));
  if (unknown) throw refuseField("invalid", "mailboxes", `There is no mailbox ${unknown}.`);
}

/** The secret is given only here and by `replaceSecret`. */
export async function addWebhook(
  ctx: Context,
  input: z.input<typeof newWebhook>,
): Promise<WebhookView & { secret: string }> {
  authorise(ctx, "settings.manage");
  const details = parseInput(newWebhook, input);
  const secret = newSecret();
  return transact(ctx, async (work) => {
    await takeTurn(work, "webhooks");
    await checkTarget(work, details);
    if ((await work.db.webhook.count()) >= MAX_WEBHOOKS) {
      throw new Refusal("conflict", `There may be at most ${MAX_WEBHOOKS} webhooks. Delete one first.`);
    }
    const added = await work.db.webhook.create({ data: { ...details, secret: seal(ctx, secret) } });
    const summary = `Added the webhook ${added.name}`;
    await record(work, { action: "webhook.added", subject: `webhook:${added.id}`, summary, after: viewOf(added) });
    return { ...viewOf(added, true), secret };
  });
}

function atWebhook<T>(ctx: Context, id: number, change: (work: Work, webhook: Webhook) => Promise<T>): Promise<T> {
  return transact(ctx, async (work) => {
    await takeTurn(work, "webhooks");
    return change(work, await requireWebhook(work.db, id));
  });
}

export async function changeWebhook(ctx: Context, input: z.input<typeof webhookChange>): Promise<WebhookView> {
  authorise(ctx, "settings.manage");
  const { id, ...data } = parseInput(webhookChange, input);
  return atWebhook(ctx, id, async (work, old) => {
    await checkTarget(work, data);
    const changed = await work.db.webhook.update({ where: { id }, data });
    const deed = changed.paused === old.paused ? "Changed" : changed.paused ? "Paused" : "Resumed";
    const [summary, before, after] = [`${deed} the webhook ${changed.name}`, viewOf(old), viewOf(changed)];
    await record(work, { action: `webhook.${deed.toLowerCase()}`, subject: `webhook:${id}`, summary, before, after });
    return viewOf(changed, true);
  });
}

export async function replaceSecret(ctx: Context, input: z.input<typeof byId>): Promise<{ secret: string }> {
  authorise(ctx, "settings.manage");
  const secret = newSecret();
  return atWebhook(ctx, parseInput(byId, input).id, async (work, { id, name, secret: oldSecret }) => {
    await work.db.webhook.update({
      where: { id },
      data: { secret: seal(ctx, secret), oldSecret, rotatedAt: work.now },
    });
    const summary = `Gave the webhook ${name} a new secret`;
    await record(work, { action: "webhook.secret-replaced", subject: `webhook:${id}`, summary });
    return { secret };
  });
}

/** What was waiting for it goes too. What was tried to its end stays in the log. */
export async function deleteWebhook(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "settings.manage");
  return atWebhook(ctx, parseInput(byId, input).id, async (work, webhook) => {
    const { id, name } = webhook;
    // Otherwise calls could still be queued for it, and would wait for ever.
    await takeTurn(work, FOLLOWING);
    await work.db.webhook.delete({ where: { id } });
    await work.db.messageDelivery.deleteMany({ where: { webhookId: id, state: "waiting" } });
    const summary = `Deleted the webhook ${name}`;
    await record(work, { action: "webhook.deleted", subject: `webhook:${id}`, summary, before: viewOf(webhook) });
    return { summary };
  });
}

export async function testWebhook(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "settings.manage");
  const { id, name } = await requireWebhook(ctx.db, parseInput(byId, input).id);
  const data = { summary: "Asked for a test", by: ctx.actor.name };
  const payload = { type: "test", timestamp: ctx.clock.now().toISOString(), data };
  return sendTest(ctx, { webhookId: id, recipient: name, subject: `test: ${data.summary}`, payload });
}
