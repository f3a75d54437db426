import type { Context } from "@/lib/platform/context";
import type { MessageDelivery } from "@/lib/platform/generated/client";
import { DAY, later } from "@/lib/platform/time";
import { unseal } from "@/lib/platform/vault";
import type { Outcome } from "../deliveries/outcome";
import type { Call } from "../deliveries/queue";
import { readDocument } from "./document";
import { post } from "./post";
import { signedHeaders } from "./signature";

/** It goes to the webhook's URL of the moment, so mending that mends what is waiting. */
export async function callWebhook(ctx: Context, delivery: MessageDelivery): Promise<Outcome> {
  const webhook = await ctx.db.webhook.findUnique({ where: { id: delivery.webhookId! } });
  if (!webhook) return { result: "refused", note: "The webhook has been deleted." };
  const { type, timestamp, data, source } = delivery.payload as unknown as Call;
  const carried = source && webhook.withDocument ? await readDocument(ctx, source) : {};
  const body = Buffer.from(JSON.stringify({ type, timestamp, data: { ...data, ...carried } }));

  const now = ctx.clock.now();
  const { secret, oldSecret, rotatedAt } = webhook;
  const sealed = oldSecret && now < later(rotatedAt!, DAY) ? [secret, oldSecret] : [secret];
  const secrets = sealed.map((each) => unseal(ctx, each));
  const headers = { "content-type": "application/json", "user-agent": "Postroom" };
  return post(new URL(webhook.url), { ...headers, ...signedHeaders(`msg_${delivery.uid}`, now, body, secrets) }, body);
}
