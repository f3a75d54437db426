import { randomUUID } from "node:crypto";
import type { Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";
import { oneLine } from "@/lib/platform/words";

const SUBJECT_LENGTH = 200;

/** An email's text. Each path becomes a link to the console. */
export type Letter = { text: string; path?: string }[];

/** A webhook's body. The document is read from the archive for each try, and so is not stored twice. */
export interface Call {
  type: string;
  timestamp: string;
  data: object;
  source?: { fileId: number; interchange: number | null } | { tradeDocumentId: number };
}

export type Message = { recipient: string; subject: string; alertIds?: number[] } & (
  { webhookId?: undefined; payload: Letter } | { webhookId: number; payload: Call }
);

/** The messages that some new rows of a table call for. */
export type Feed = (work: Work, ids: number[]) => Promise<Message[]>;

export function deliveryRow(message: Message, now: Date): Prisma.MessageDeliveryCreateManyInput {
  const { recipient, subject, payload, webhookId = null, alertIds = [] } = message;
  const fresh = { uid: randomUUID(), test: false, tries: 0, attempts: [], dueAt: now, createdAt: now };
  return {
    ...fresh,
    state: "waiting",
    recipient,
    subject: oneLine(subject, SUBJECT_LENGTH),
    payload: payload as object,
    webhookId,
    alertIds,
  };
}

/** The messages commit with whatever occasioned them, and go out afterwards. */
export function queueMessages({ db, now }: Work, messages: Message[]): Promise<void> {
  return insertRows(
    db,
    "MessageDelivery",
    messages.map((message) => deliveryRow(message, now)),
  );
}
