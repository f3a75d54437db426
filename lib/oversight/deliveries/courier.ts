import { record } from "@/lib/platform/audit/record";
import { asSystem, type Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import { type MessageDelivery, Prisma } from "@/lib/platform/generated/client";
import { later, MINUTE } from "@/lib/platform/time";
import { oneLine } from "@/lib/platform/words";
import { sendEmail } from "../email/send-email";
import { callWebhook } from "../webhooks/call-webhook";
import { type Outcome, waitAfter } from "./outcome";
import { deliveryRow, type Message } from "./queue";

/** A try that has not been settled by then died with its process, and is made again. */
export const LEASE = 2 * MINUTE;
const ATTEMPTS_KEPT = 30;

/** A webhook's ID, or null for email. Each is worked by itself, so a dead server delays no other. */
export type Lane = number | null;

export interface Attempt {
  at: string;
  sent: boolean;
  note: string;
}

export async function dueLanes({ db, clock }: Context): Promise<Lane[]> {
  const now = clock.now();
  const lanes = await db.$queryRaw<{ id: Lane }[]>`
    SELECT id FROM webhook WHERE NOT paused
      AND (SELECT min(due_at) FROM message_delivery WHERE webhook_id = webhook.id) <= ${now}
    UNION ALL
    SELECT NULL WHERE EXISTS (SELECT FROM message_delivery WHERE webhook_id IS NULL AND due_at <= ${now})`;
  return lanes.map(({ id }) => id);
}

export async function claimNext({ db, clock }: Context, lane: Lane): Promise<MessageDelivery | undefined> {
  const now = clock.now();
  const inLane =
    lane === null
      ? Prisma.sql`webhook_id IS NULL`
      : Prisma.sql`webhook_id = ${lane} AND EXISTS (SELECT FROM webhook WHERE id = ${lane} AND NOT paused)`;
  const [claimed] = await db.$queryRaw<{ id: number }[]>`
    UPDATE message_delivery SET tries = tries + 1, due_at = ${later(now, LEASE)}
    WHERE id = (SELECT id FROM message_delivery WHERE ${inLane} AND due_at <= ${now}
      ORDER BY due_at, id LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING id`;
  return claimed && db.messageDelivery.findUniqueOrThrow({ where: claimed });
}

async function pauseGone(ctx: Context, id: number, name: string): Promise<void> {
  await transact(asSystem(ctx), async (work) => {
    await work.db.webhook.updateMany({ where: { id }, data: { paused: true } });
    const summary = `Paused the webhook ${name}, which answered 410 Gone`;
    await record(work, { action: "webhook.paused", subject: `webhook:${id}`, summary });
  });
}

async function tryOnce(ctx: Context, delivery: MessageDelivery): Promise<Attempt> {
  const { id, webhookId, tries, test } = delivery;
  const outcome = await (webhookId === null ? sendEmail : callWebhook)(ctx, delivery).catch(
    (error: unknown): Outcome => ({
      result: "again",
      note: explain(error, ctx.log).message,
    }),
  );
  const now = ctx.clock.now();
  const attempt = { at: now.toISOString(), sent: outcome.result === "sent", note: oneLine(outcome.note) };
  const wait = test ? undefined : waitAfter(outcome, tries);
  const attempts = [...(delivery.attempts as object[]), attempt].slice(-ATTEMPTS_KEPT);
  await ctx.db.messageDelivery.updateMany({
    // A failure is passed over if someone has resent it or taken it over meanwhile.
    where: attempt.sent ? { id } : { id, tries, state: "waiting" },
    data: {
      attempts,
      state: attempt.sent ? "sent" : wait ? "waiting" : "failed",
      dueAt: wait ? later(now, wait) : null,
    },
  });
  if (outcome.result === "gone" && !test) await pauseGone(ctx, webhookId!, delivery.recipient);
  ctx.live.announce();
  return attempt;
}

/** Sends what is due in one lane, oldest first and one at a time. */
export async function drainLane(ctx: Context, lane: Lane, stopping?: AbortSignal): Promise<void> {
  while (!stopping?.aborted) {
    const delivery = await claimNext(ctx, lane);
    if (!delivery) return;
    await tryOnce(ctx, delivery);
  }
}

export async function deliverDue(ctx: Context): Promise<void> {
  await Promise.all((await dueLanes(ctx)).map((lane) => drainLane(ctx, lane)));
}

/** Tries once, while the person waits, and refuses with the reason if that fails. It is logged like any other. */
export async function sendTest(ctx: Context, message: Message): Promise<{ summary: string }> {
  const now = ctx.clock.now();
  const data = { ...deliveryRow(message, now), test: true, tries: 1, dueAt: later(now, LEASE) };
  const { sent, note } = await tryOnce(ctx, await ctx.db.messageDelivery.create({ data }));
  if (!sent) throw new Refusal("conflict", `The test did not get through. ${note}`);
  return { summary: `Sent a test to ${message.recipient}. ${note}` };
}
