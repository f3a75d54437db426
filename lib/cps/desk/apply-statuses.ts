import { STATUS_STAGES, type StatusRecord } from "@/lib/formats/cps";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { CpsAmendment, Prisma } from "@/lib/platform/generated/client";
import { formatDay } from "@/lib/platform/time";
import type { RecordPlace } from "../files/states";
import type { Operator, Site } from "../site";
import { formatPhone } from "../words";
import { isOpen, LIFECYCLE, STAGES, STATUS_EVENTS } from "./lifecycle";
import { amendmentName, type Order, OrderBook } from "./order-book";

type Status = StatusRecord & RecordPlace;

const sameUse = (a: string | null, b: string | null): boolean => a?.toUpperCase() === b?.toUpperCase();

/** Appendix E: a rejection that carries a change's or a cancel's own-use value is about that, not the order. */
function rejectedAmendment({ amendments, ownUse }: Order, status: Status): CpsAmendment | undefined {
  const left = amendments.filter(({ sentAt }) => sentAt !== null);
  const named = left.find((amendment) => sameUse(amendment.ownUse, status.ownUse));
  if (named || status.suffix === 0 || (ownUse && sameUse(ownUse, status.ownUse))) return named;
  return left.find(({ suffix, state }) => suffix === status.suffix && state !== "accepted");
}

function rejectAmendment(book: OrderBook, order: Order, amendment: CpsAmendment, status: Status): void {
  const what = `The access operator rejected ${amendmentName(amendment)}`;
  if (amendment.state === "rejected" || amendment.state === "accepted") {
    return book.note(order, `Repeated or late, so nothing changed. ${what}`, status, status.errorCodes);
  }
  Object.assign(amendment, { state: "rejected", errorCodes: status.errorCodes });
  order.review = true;
  book.note(order, isOpen(order.stage) ? `${what}, so the order stands` : what, status, status.errorCodes);
}

/** A status that carries a change's suffix accepts it. Only the latest change sets the date. */
function acceptChange(book: OrderBook, order: Order, status: Status): boolean {
  const change = order.amendments.find(
    ({ suffix, state }) => suffix > 0 && suffix === status.suffix && state === "sent",
  );
  if (!change) return false;
  change.state = "accepted";
  const date = status.switchDate ?? change.switchDate!;
  if (change.suffix > order.suffix) {
    order.suffix = change.suffix;
    order.requestedDate = change.switchDate;
    if (order.stage === "confirmed") order.switchDate = date;
  }
  book.note(order, `The access operator accepted ${amendmentName(change)}, to ${formatDay(date)}`, status);
  return true;
}

function arrivalWords({ stage, switchDate, switchTime, recordType, chargingStage }: Status): string {
  if (recordType === "F") return "Cancelled by the access operator (Cancel Other)";
  if (stage === "2") return "Accepted, and waiting for the customer's authorisation letter";
  if (stage === "3") return `Confirmed for ${formatDay(switchDate!)}`;
  if (stage === "5") return "Timed out with no matching authorisation letter";
  if (stage !== "4") return STATUS_STAGES[stage];
  const recordsOnly = chargingStage === "R" ? ", in the records only" : "";
  return `Switched on ${formatDay(switchDate!)} at ${switchTime!.slice(0, 5)}${recordsOnly}`;
}

/** Returns why the status needs a person, if it does. */
function applyStatus(book: OrderBook, order: Order, status: Status): string | undefined {
  const { errorCodes } = status;
  const cancelOther = status.recordType === "F";
  // Section 7.4.4: error codes mean a rejection, whatever stage is given with them.
  const failed = errorCodes.length > 0 && "234".includes(status.stage);
  const stage = cancelOther ? "0" : failed ? "1" : status.stage;
  const amendment = stage === "1" ? rejectedAmendment(order, status) : undefined;
  if (amendment) return void rejectAmendment(book, order, amendment, status);

  const changed = "234".includes(stage) && acceptChange(book, order, status);
  const event = STATUS_EVENTS[stage];
  const words = arrivalWords({ ...status, stage });
  const list = cancelOther ? "cancel-other" : "order";
  if (book.move(order, event, (stage === "4" ? status.switchDate : status.stageDate) ?? undefined)) {
    const overtaken = stage === "3" && status.suffix < order.suffix;
    if (stage === "3" || stage === "4") order.switchDate = overtaken ? order.requestedDate : status.switchDate;
    if (stage === "4") order.switchTime = status.switchTime;
    if (stage === "1" || stage === "5") Object.assign(order, { review: true, errorCodes });
    const cancel = order.amendments.find(({ suffix, state }) => suffix === 0 && state === "sent");
    if (stage === "0" && !cancelOther && cancel) cancel.state = "accepted";
    return void book.note(order, words, status, errorCodes, list);
  }
  if (changed) return undefined;

  const { to } = LIFECYCLE[event];
  const contradicts = !isOpen(to) && to !== order.stage;
  book.note(
    order,
    `${contradicts ? "Not applied" : "Repeated or late, so nothing changed"}: ${words}`,
    status,
    errorCodes,
    list,
  );
  // A Cancel Other goes to the inbox whatever became of its order.
  return contradicts && !cancelOther ? `but the order is ${STAGES[order.stage].toLowerCase()}` : undefined;
}

/** Applies a CPSS from the top down. No status takes an order backwards, and none that fits no order is lost. */
export async function applyStatuses(site: Site, gateway: Operator, statuses: Status[]): Promise<void> {
  const { db, me, now: at } = site;
  const numbers = statuses.map(({ orderNumber }) => orderNumber.toUpperCase());
  const book = await OrderBook.open(site, { gateway: gateway.mailbox, orderNumber: { in: numbers } });
  const strays: Prisma.CpsStrayCreateManyInput[] = [];
  const cancelOthers: Prisma.CpsCancelOtherCreateManyInput[] = [];

  statuses.forEach((status, index) => {
    const { cli, fileId, record, resellerId, ownUse } = status;
    const orderNumber = numbers[index]!;
    const named = book.find(orderNumber);
    const order = named?.sentAt && (named.cli === cli || cli === "0") ? named : undefined;
    const otherLine = named?.sentAt && `but that order is for ${formatPhone(named.cli)}`;
    const fault = order ? applyStatus(book, order, status) : (otherLine ?? "but this desk sent no such order");
    const common = { cli, orderId: order?.id ?? null, fileId, record, at };
    if (status.recordType === "F") {
      const link = { desk: me.mailbox, gateway: gateway.mailbox };
      cancelOthers.push({
        ...common,
        ...link,
        orderNumber,
        resellerId,
        ownUse,
        reasons: status.errorCodes,
        answer: "open",
      });
    } else if (fault) {
      const summary = `It says "${STATUS_STAGES[status.stage]}" of order ${orderNumber}, ${fault}.`;
      strays.push({ ...common, owner: me.mailbox, peer: gateway.mailbox, summary });
    }
  });
  await book.save();
  await insertRows(db, "CpsStray", strays);
  if (cancelOthers.length > 0) await db.cpsCancelOther.createMany({ data: cancelOthers, skipDuplicates: true });
}
