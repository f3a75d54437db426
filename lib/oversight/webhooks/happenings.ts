import { STANDING_WORDS } from "@/lib/mail/acks/standing";
import { entryView } from "@/lib/mail/queues/entry-view";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import type { Work } from "@/lib/platform/context";
import { orderSummary, readToday, WITH_SIDES } from "@/lib/trade/orders/list-orders";
import { alertViews } from "../alerts/read-alerts";
import type { Call } from "../deliveries/queue";
import type { Topic } from "./schemas";

/** The thing that something happened to, as it is now. */
export interface Subject {
  id: number;
  data: object;
  /** The mailboxes that it concerns. Without them, a webhook's choice of mailboxes does not apply. */
  mailboxes?: string[];
  source?: Call["source"];
  alertIds?: number[];
}

export type Loader = (work: Work, ids: number[]) => Promise<Subject[]>;

const entries: Loader = async ({ db }, ids) =>
  (await db.entry.findMany({ where: { number: { in: ids } } })).map((entry) => ({
    id: entry.number,
    data: { entry: entryView(entry) },
    mailboxes: [entry.source, entry.destination],
    source: entry.fileId === null ? undefined : { fileId: entry.fileId, interchange: entry.interchange },
  }));

const holds: Loader = async ({ db }, ids) => {
  const include = { file: { select: { filename: true, mailbox: { select: { code: true } } } } };
  const rows = await db.hold.findMany({ where: { id: { in: ids } }, include });
  return rows.map(({ id, fileId, interchange, code, reason, state, file }) => ({
    id,
    data: {
      hold: { id, fileId, interchange, filename: file.filename, mailbox: file.mailbox?.code, code, reason, state },
    },
    mailboxes: file.mailbox ? [file.mailbox.code] : [],
    source: { fileId, interchange },
  }));
};

const alerts: Loader = async ({ db }, ids) => {
  const views = await alertViews(db, await db.alert.findMany({ where: { id: { in: ids } } }));
  return views.map((alert) => ({ id: alert.id, data: { alert }, alertIds: [alert.id] }));
};

const transfers: Loader = async ({ db }, ids) => {
  const link = { select: { id: true, name: true, mailbox: { select: { code: true } } } };
  const select = {
    id: true,
    direction: true,
    state: true,
    name: true,
    fileId: true,
    entryNumber: true,
    note: true,
    link,
  };
  const rows = await db.transfer.findMany({ where: { id: { in: ids } }, select });
  return rows.map(({ link: { mailbox, ...by }, ...transfer }) => ({
    id: transfer.id,
    data: { transfer: { ...transfer, link: by, mailbox: mailbox.code } },
    mailboxes: [mailbox.code],
  }));
};

export const tradeOrders: Loader = async ({ db, now }, ids) => {
  const today = await readToday(db, now);
  return (await db.tradeOrder.findMany({ where: { id: { in: ids } }, include: WITH_SIDES })).map((order) => ({
    id: order.id,
    data: { order: orderSummary(order, today) },
    mailboxes: [order.buyer.code, order.supplier.code],
  }));
};

export const cpsOrders: Loader = async ({ db }, ids) =>
  (await db.cpsOrder.findMany({ where: { id: { in: ids } } })).map((order) => ({
    id: order.id,
    data: { order },
    mailboxes: [order.desk, order.gateway],
  }));

export interface Happening {
  topic: Topic;
  load: Loader;
  /** What it changed to. The thing itself may have moved on by the time that it is read. */
  status?: string;
}

const STANDINGS = (Object.keys(STANDING_WORDS) as (keyof typeof STANDING_WORDS)[]).filter(
  (each) => each !== "awaiting",
);

/** By the action of the event that records it. */
export const HAPPENINGS: Record<string, Happening> = {
  "entry.delivered": { topic: "entry.arrived", load: entries, status: "waiting" },
  "entry.reloaded": { topic: "entry.arrived", load: entries, status: "waiting" },
  ...Object.fromEntries([
    ...Object.values(TRANSITIONS).map(({ action, to }) => [
      `entry.${action}`,
      { topic: "entry.status_changed", load: entries, status: to },
    ]),
    ...STANDINGS.map((status) => [
      `entry.${status === "received" ? "receipt-acknowledged" : status}`,
      { topic: "entry.acknowledged", load: entries, status },
    ]),
  ]),
  "hold.opened": { topic: "file.held", load: holds },
  "transfer.pushed": { topic: "transfer.ended", load: transfers, status: "done" },
  "transfer.failed": { topic: "transfer.ended", load: transfers, status: "failed" },
  "alert.opened": { topic: "alert.opened", load: alerts },
  "alert.closed": { topic: "alert.closed", load: alerts },
  "alert.dismissed": { topic: "alert.closed", load: alerts },
};
