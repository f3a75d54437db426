import { formatPostcode, type OrderRequest } from "@/lib/formats/cps";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import type { CpsOrder } from "@/lib/platform/generated/client";
import { formatDay } from "@/lib/platform/time";
import type { Operator, Site } from "../site";
import { isAmendment, openAmended } from "./check-orders";
import { amendmentName, type Order, type OrderBook } from "./order-book";

/** A letter first keeps a spreadsheet from taking the number for a quantity, and tells the sandbox's apart. */
async function newOrderNumbers({ db, me }: Site, count: number): Promise<(at: number) => string> {
  const letter = me.sandbox ? "S" : "P";
  const first = count > 0 ? await takeNumbers(db, `orders ${letter}`, { count, max: 9_999_999 }) : 0;
  return (at) => `${letter}${String(first + at).padStart(7, "0")}`;
}

/** Appendix E: only its own-use field tells a rejected cancel from a rejected order, so each must have its own. */
function ownUseFor(order: Order, request: OrderRequest): string {
  const taken = [order, ...order.amendments].map(({ ownUse }) => ownUse?.toUpperCase());
  const wanted = request.ownUse?.trimEnd();
  if (wanted && !taken.includes(wanted.toUpperCase())) return wanted;
  for (let serial = 1; ; serial++) {
    const made = `${request.kind === "cancel" ? "X" : "C"}${String(serial).padStart(3, "0")}`;
    if (!taken.includes(made)) return made;
  }
}

/** A draft has not left the desk, so it is simply edited or discarded. */
function amend(book: OrderBook, order: Order, request: OrderRequest): void {
  const switchDate = request.kind === "change" ? request.switchDate : null;
  if (order.stage === "draft") {
    if (switchDate) order.requestedDate = switchDate;
    else book.move(order, "discard");
    return book.note(order, switchDate ? `Set the date to ${formatDay(switchDate)}` : "Discarded the draft");
  }
  const amendment = {
    orderId: order.id,
    position: order.amendments.length,
    suffix: switchDate ? Math.max(0, ...order.amendments.map(({ suffix }) => suffix)) + 1 : 0,
    switchDate,
    ownUse: ownUseFor(order, request),
    state: "draft" as const,
    errorCodes: [],
    cpsFileId: null,
    sentAt: null,
  };
  order.amendments.push(amendment);
  book.note(order, `Drafted ${amendmentName(amendment)}${switchDate ? `, to ${formatDay(switchDate)}` : ""}`);
}

/** A new order answers the notification that it quotes, and any earlier order for its line that was turned down. */
async function closeWhatTheyAnswer({ db, me }: Site, added: CpsOrder[]): Promise<void> {
  await db.$executeRaw`
    UPDATE cps_order SET review = false
    WHERE review AND desk = ${me.mailbox} AND ended_on IS NOT NULL AND cli = ANY(${added.map(({ cli }) => cli)}::text[])`;
  const quoting = added.filter(({ notificationNumber }) => notificationNumber).map(({ id }) => id);
  if (quoting.length === 0) return;
  await db.$executeRaw`
    UPDATE cps_notification AS notice SET invites = false, order_id = quoting.id FROM cps_order AS quoting
    WHERE quoting.id = ANY(${quoting}::int[]) AND notice.desk = quoting.desk AND notice.gateway = quoting.gateway
      AND notice.notification_number IS NOT NULL
      AND notice.records @> jsonb_build_array(jsonb_build_object('number', quoting.notification_number))`;
}

/** Makes drafts of requests that have passed `checkOrders`, and returns the orders that are new or amended. */
export async function placeOrders(
  site: Site,
  gateway: Operator,
  requests: OrderRequest[],
  summary: string,
): Promise<CpsOrder[]> {
  const book = await openAmended(site, gateway, requests);
  for (const request of requests.filter(isAmendment)) amend(book, book.find(request.orderNumber!)!, request);

  const fresh = requests.filter((request) => !isAmendment(request));
  const numberAt = await newOrderNumbers(site, fresh.length);
  const drafts = fresh.map(({ postcode, switchDate, ...request }, at) => ({
    ...request,
    desk: site.me.mailbox,
    gateway: gateway.mailbox,
    sandbox: site.me.sandbox,
    orderNumber: numberAt(at),
    stage: "draft" as const,
    postcode: postcode && formatPostcode(postcode),
    requestedDate: switchDate,
    createdAt: site.now,
    createdBy: site.work.actor.name,
  }));
  const added = await book.addDrafts(drafts, summary);
  await book.save();
  await closeWhatTheyAnswer(site, added);
  return [...added, ...book.orders];
}
