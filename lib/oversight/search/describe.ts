import { STAGES as CPS_STAGES } from "@/lib/cps/desk/lifecycle";
import { formatPhone, kindLabel } from "@/lib/cps/words";
import { fileTitle, formatName, mainMessageType } from "@/lib/mail/files/file-words";
import { summariseFor } from "@/lib/mail/files/list-files";
import { ENTRY_STATES } from "@/lib/mail/queues/states";
import type { Own } from "@/lib/platform/access/confine";
import type { Database } from "@/lib/platform/context";
import { formatSize } from "@/lib/platform/words";
import { orderTitle, type Stage, STAGES as ORDER_STAGES } from "@/lib/trade/words";
import type { Kind } from "./kinds";

/** A thing as it is now. */
export interface Description {
  id: number;
  title: string;
  detail: string;
  status: string | null;
}

const OUTCOMES = { delivered: "Delivered", held: "Held", "partly-held": "Partly held", discarded: "Discarded" };

async function files(db: Database, ids: number[], own?: Own): Promise<Description[]> {
  const purged = await db.file.findMany({ where: { id: { in: ids }, purgedAt: { not: null } }, select: { id: true } });
  return (await summariseFor(db, own, ids)).map((file) => ({
    id: file.id,
    title: fileTitle(file),
    detail: `${`${formatName(file.format)} ${mainMessageType(file.messageTypes)}`.trim()}, ${formatSize(file.size)}`,
    status: purged.some(({ id }) => id === file.id) ? "Purged" : OUTCOMES[file.outcome],
  }));
}

const byIds = (ids: number[]) => ({ where: { id: { in: ids } } });
const PARTNER = { select: { partner: { select: { name: true } } } };

/** A fixed few queries for each kind on a page. A document's own title is in the index. */
export const DESCRIBE: Record<Kind, (db: Database, ids: number[], own?: Own) => Promise<Description[]>> = {
  file: files,
  document: async (db, ids, own) =>
    (await files(db, ids, own)).map((file) => ({ ...file, detail: `In ${file.title}` })),
  order: async (db, ids) =>
    (
      await db.tradeOrder.findMany({
        ...byIds(ids),
        omit: { lines: true },
        include: { buyer: PARTNER, supplier: PARTNER },
      })
    ).map((order) => ({
      id: order.id,
      title: orderTitle(order),
      detail: `${order.test ? "A test, from" : "From"} ${order.buyer.partner.name} to ${order.supplier.partner.name}`,
      status: ORDER_STAGES[order.stage as Stage],
    })),
  cpsOrder: async (db, ids) =>
    (await db.cpsOrder.findMany(byIds(ids))).map(({ id, orderNumber, kind, cli, stage, sandbox }) => ({
      id,
      title: `CPS order ${orderNumber}`,
      detail: `${kindLabel(kind)} for ${formatPhone(cli)}${sandbox ? ", in the sandbox" : ""}`,
      status: CPS_STAGES[stage],
    })),
  entry: async (db, ids) =>
    (await db.entry.findMany({ where: { number: { in: ids } } })).map(
      ({ number, name, source, destination, state }) => ({
        id: number,
        title: `Entry ${number}: ${name}`,
        detail: `From ${source}${destination && ` to ${destination}`}`,
        status: ENTRY_STATES[state].words,
      }),
    ),
  partner: async (db, ids) =>
    (await db.partner.findMany(byIds(ids))).map(({ id, name, suspended }) => ({
      id,
      title: name,
      detail: "",
      status: suspended ? "Suspended" : null,
    })),
  event: async (db, ids) =>
    (await db.event.findMany({ ...byIds(ids), omit: { before: true, after: true } })).map((event) => ({
      id: Number(event.id),
      title: event.summary,
      detail: `By ${event.actorName}${event.address ? ` from ${event.address}` : ""}`,
      status: null,
    })),
};
