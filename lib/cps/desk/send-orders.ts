import { z } from "zod";
import {
  type Draft,
  MAX_RECORDS,
  type OrderKind,
  type OrderRecord,
  orderRecordFor,
  writeOrderFile,
} from "@/lib/formats/cps";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import type { CpsAmendment, CpsFile, Prisma } from "@/lib/platform/generated/client";
import { later, MINUTE } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { dispatch, nextFile } from "../files/dispatch";
import { atSite, audit, type Operator, partiesOf, type Site, viewSite } from "../site";
import { amendmentName, type Order, OrderBook } from "./order-book";

interface Item {
  order: Order;
  amendment?: CpsAmendment;
}

/** With neither, every draft but those that came back in a rejected file, which wait for a person. */
interface Selection {
  ids?: number[];
  returned?: CpsFile;
}

function recordFor({ order, amendment }: Item): Draft<OrderRecord> {
  const { orderNumber, cli, resellerId } = order;
  if (amendment) {
    const { suffix, switchDate, ownUse } = amendment;
    return { recordType: suffix === 0 ? "E" : "G", orderNumber, suffix, cli, resellerId, switchDate, ownUse };
  }
  const [outward, inward = ""] = order.postcode?.split(" ") ?? [];
  const postcode = outward === undefined ? null : { outward, inward };
  const request = { ...order, kind: order.kind as OrderKind, postcode, switchDate: order.requestedDate };
  return orderRecordFor(request, { orderNumber, suffix: 0 });
}

/** Changes and cancels go first, since their orders' dates are nearer. Returns nothing when there is nothing to send. */
async function sendOneFile(site: Site, gateway: Operator, selection: Selection): Promise<CpsFile | undefined> {
  const { ids, returned } = selection;
  const draft = { cpsFileId: returned?.id ?? null };
  const among: Prisma.CpsOrderWhereInput = { gateway: gateway.mailbox, id: ids && { in: ids } };
  const amended = await OrderBook.open(
    site,
    { ...among, stage: { not: "draft" }, amendments: { some: { ...draft, state: "draft" } } },
    MAX_RECORDS,
  );
  const amendments = amended.orders
    .flatMap((order) => order.amendments.map((amendment) => ({ order, amendment })))
    .filter(({ amendment }) => amendment.state === "draft" && amendment.cpsFileId === draft.cpsFileId)
    .slice(0, MAX_RECORDS);
  const fresh = await OrderBook.open(site, { ...among, ...draft, stage: "draft" }, MAX_RECORDS - amendments.length);
  const items: Item[] = [...amendments, ...fresh.orders.map((order) => ({ order }))];
  if (items.length === 0) return undefined;

  // Section 6.3: only a file that was rejected to X may have its number again.
  const options =
    returned?.rejectedAs === "X"
      ? { ...partiesOf(site, gateway), fileNumber: returned.number! }
      : await nextFile(site, gateway, "R");
  const file = await dispatch(
    site,
    gateway,
    writeOrderFile({ ...options, records: items.map(recordFor) }),
    items.length,
  );
  const sent = { cpsFileId: file.id, sentAt: site.now };
  items.forEach(({ order, amendment }, at) => {
    const place = { fileId: file.fileId, record: at + 1 };
    if (amendment) {
      Object.assign(amendment, sent, { state: "sent" });
      return amended.note(order, `Sent ${amendmentName(amendment)} in ${file.name}`, place);
    }
    fresh.move(Object.assign(order, sent), "send");
    fresh.note(order, `Sent in ${file.name}`, place);
  });
  await amended.save();
  await fresh.save();
  const summary = `Sent ${counted(items.length, "order")} to ${gateway.mailbox} in ${file.name}`;
  await audit(site, "orders-sent", `cps-file:${file.id}`, summary, file.fileId);
  return file;
}

export async function sendDrafts(site: Site, selection: Selection = {}): Promise<CpsFile[]> {
  const files: CpsFile[] = [];
  for (const gateway of site.peers) {
    for (let full = true; full;) {
      const file = await sendOneFile(site, gateway, selection);
      if (file) files.push(file);
      full = file?.recordCount === MAX_RECORDS;
    }
  }
  return files;
}

export function sentInWords(files: CpsFile[]): string {
  const count = files.reduce((sum, { recordCount }) => sum + recordCount, 0);
  return `Sent ${counted(count, "order")} in ${files.map(({ name }) => name).join(", ")}`;
}

export const batch = z.object({ desk: mailboxCode, ids: z.array(id).min(1).max(MAX_RECORDS).optional() });

/** Sends a desk's drafts now: all of them, or those of the orders given. */
export async function sendOrders(
  ctx: Context,
  input: z.input<typeof batch>,
): Promise<{ summary: string; files: CpsFile[] }> {
  authorise(ctx, "cps.work");
  const { desk, ids } = parseInput(batch, input);
  const files = await atSite(ctx, desk, "cpsOperator", (site) => sendDrafts(site, { ids }));
  if (files.length === 0) throw new Refusal("conflict", "There is no draft to send. Someone may just have sent it.");
  return { summary: sentInWords(files), files };
}

function isBatchDue({ me, now, calendar }: Site): boolean {
  // The round runs some seconds into each minute, and must not miss its batch by one of them.
  const rested = !me.batchedAt || later(me.batchedAt, (me.batchMinutes - 0.5) * MINUTE) <= now;
  return rested && calendar.isOpen(now);
}

export async function sendOnSchedule(ctx: Context, mailbox: string): Promise<void> {
  if (!isBatchDue(await viewSite(ctx, mailbox))) return;
  await atSite(ctx, mailbox, "cpsOperator", async (site) => {
    if (!isBatchDue(site)) return;
    await site.db.cpsOperator.update({ where: { mailbox }, data: { batchedAt: site.now } });
    await sendDrafts(site);
  });
}
