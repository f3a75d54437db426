import type { EntryView } from "@/lib/mail/queues/entry-view";
import type { AlertView } from "@/lib/oversight/alerts/read-alerts";
import type { Carried } from "@/lib/oversight/webhooks/document";
import { type Topic, TOPICS } from "@/lib/oversight/webhooks/schemas";
import type { CpsOrder, Hold, Transfer } from "@/lib/platform/generated/client";
import type { OrderSummary } from "@/lib/trade/orders/list-orders";

interface Document {
  /** The file's JSON export. It is absent if the webhook leaves documents out, and null if there is none to give. */
  document?: Carried["document"];
  /** Why it is null. */
  documentOmitted?: string;
}

interface Changed {
  /** What it changed to. The thing itself is as it stood a moment later. */
  status: string;
}

type AboutEntry = Changed & Document & { entry: EntryView };

interface Data {
  "entry.arrived": AboutEntry;
  "entry.status_changed": AboutEntry;
  "entry.acknowledged": AboutEntry;
  "file.held": Document & {
    hold: Pick<Hold, "id" | "fileId" | "interchange" | "code" | "reason" | "state"> & {
      filename: string;
      mailbox?: string;
    };
  };
  "transfer.ended": Changed & {
    transfer: Pick<Transfer, "id" | "direction" | "state" | "name" | "fileId" | "entryNumber" | "note"> & {
      link: { id: number; name: string };
      mailbox: string;
    };
  };
  "order.changed": Document & { order: OrderSummary };
  "cps_order.changed": { order: CpsOrder };
  "alert.opened": { alert: AlertView };
  "alert.closed": { alert: AlertView };
  test: unknown;
}

/** The body of each call, which `npm run answers` reads. */
export type Calls = {
  [Name in Topic | "test"]: { type: Name; timestamp: Date; data: { summary: string; by: string } & Data[Name] };
};

export const CALLS: Record<keyof Calls, string> = { ...TOPICS, test: "Someone asks for a test" };

export const CALL_HEADERS = {
  "webhook-id": "The same for each attempt, so pass over one that you have seen.",
  "webhook-timestamp": "Seconds since 1970. Refuse an old one.",
  "webhook-signature": "`v1,` and the base-64 HMAC-SHA256 of `ID.TIMESTAMP.BODY`, as in Standard Webhooks.",
};
