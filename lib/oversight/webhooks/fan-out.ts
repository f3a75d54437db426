import type { Work } from "@/lib/platform/context";
import type { Webhook } from "@/lib/platform/generated/client";
import { type Kind, KINDS } from "@/lib/trade/words";
import type { Feed, Message } from "../deliveries/queue";
import { idOf } from "../email/occasions";
import { cpsOrders, type Happening, HAPPENINGS, type Loader, type Subject, tradeOrders } from "./happenings";

interface Change extends Happening {
  subjectId: number;
  at: Date;
  summary: string;
  by: string;
  /** For a subject that has none of its own. */
  source?: Subject["source"];
}

function wants({ topics, mailboxes }: Webhook, { topic }: Change, subject: Subject): boolean {
  const concerned = mailboxes.length === 0 || (subject.mailboxes?.some((code) => mailboxes.includes(code)) ?? true);
  return topics.includes(topic) && concerned;
}

async function callsFor(work: Work, webhooks: Webhook[], changes: Change[]): Promise<Message[]> {
  const subjects = new Map<Loader, Map<number, Subject>>();
  for (const load of new Set(changes.map((change) => change.load))) {
    const ids = changes.filter((change) => change.load === load).map(({ subjectId }) => subjectId);
    subjects.set(load, new Map((await load(work, ids)).map((subject) => [subject.id, subject])));
  }
  return changes.flatMap((change) => {
    const { topic: type, at, status, summary, by } = change;
    const subject = subjects.get(change.load)!.get(change.subjectId);
    if (!subject) return [];
    const { data, source = change.source, alertIds } = subject;
    const payload = { type, timestamp: at.toISOString(), data: { summary, by, status, ...data }, source };
    return webhooks
      .filter((webhook) => wants(webhook, change, subject))
      .map(({ id, name }) => ({ webhookId: id, recipient: name, subject: `${type}: ${summary}`, payload, alertIds }));
  });
}

export async function callsForEvents(work: Work, ids: number[]): Promise<Message[]> {
  const webhooks = await work.db.webhook.findMany();
  const wanted = new Set(webhooks.flatMap(({ topics }) => topics));
  const actions = Object.keys(HAPPENINGS).filter((action) => wanted.has(HAPPENINGS[action]!.topic));
  if (actions.length === 0) return [];
  const events = await work.db.event.findMany({
    where: { id: { in: ids }, action: { in: actions } },
    orderBy: { id: "asc" },
  });
  const changes = events.map(({ action, subject, at, summary, actorName: by }) => ({
    ...HAPPENINGS[action]!,
    ...{ subjectId: idOf({ subject }), at, summary, by },
  }));
  return callsFor(work, webhooks, changes);
}

/** For a topic whose changes are rows of a table of their own, which is read only if a webhook wants it. */
function feedOf(
  happening: Happening,
  read: (work: Work, ids: number[]) => Promise<Omit<Change, keyof Happening>[]>,
): Feed {
  return async (work, ids) => {
    const webhooks = await work.db.webhook.findMany({ where: { topics: { has: happening.topic } } });
    if (webhooks.length === 0) return [];
    const changes = await read(work, ids);
    return callsFor(
      work,
      webhooks,
      changes.map((change) => ({ ...happening, ...change })),
    );
  };
}

export const callsForCpsSteps = feedOf({ topic: "cps_order.changed", load: cpsOrders }, async ({ db }, ids) => {
  const steps = await db.cpsStep.findMany({ where: { id: { in: ids } }, orderBy: { id: "asc" } });
  return steps.map(({ orderId, at, summary, actorName }) => ({ subjectId: orderId, at, summary, by: actorName }));
});

export const callsForTradeLinks = feedOf({ topic: "order.changed", load: tradeOrders }, async ({ db }, ids) => {
  const select = { kind: true, number: true, receivedAt: true, file: { select: { id: true, sentBy: true } } };
  const links = await db.tradeLink.findMany({
    where: { id: { in: ids }, orderId: { not: null } },
    include: { document: { select } },
    orderBy: { id: "asc" },
  });
  return links.map(({ orderId, documentId, document: { kind, number, receivedAt, file } }) => ({
    subjectId: orderId!,
    at: receivedAt,
    summary: `${KINDS[kind as Kind]} ${number} came in file ${file.id}`,
    by: file.sentBy,
    source: { tradeDocumentId: documentId },
  }));
});
