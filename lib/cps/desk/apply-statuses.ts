import { STATUS_STAGES, type StatusRecord } from "@/lib/formats/cps";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { CpsAmendment, Prisma } from "@/lib/platform/generated/client";
import { formatDay } from "@/lib/platform/time";
import { dayOf } from "../calendar";
import type { RecordPlace } from "../files/states";
import type { Operator, Site } from "../site";
import { formatPhone } from "../words";
import { isOpen, LIFECYCLE, STAGES, STATUS_EVENTS } from "./lifecycle";
import { amendmentName, type Order, OrderBook } from "./order-book";

type Status = StatusRecord & RecordPlace;

const sameUse = (a: string | null, b: string | null): boolean => a?.toUpperCase() === b?.toUpperCase();

/** Appendix E: a rejection that carries a change's or a cancel's own-use value is about that, not the order. */
function rejectedAmendment(order: Order, status: Status): CpsAmendment | undefined {
  const left = order.amendments.filter(({ sentAt }) => sentAt !== null);
  const named = left.find((amendment) => sameUse(amendment.ownUse, status.ownUse));
  if (named || (order.ownUse && sameUse(order.ownUse, status.ownUse))) return named;
  const unaccepted = left.filter(({ state }) => state !== "accepted");
  const numbered = unaccepted.find(({ suffix }) => suffix > 0 && suffix === status.suffix);
  if (numbered) return numbered;
  // Not every operator echoes the value. An order that has passed its vetting cannot be rejected at the stage Pre.
  const vetted = order.stage === "accepted" || order.switchDate !== null;
  if (!vetted || status.ownUse || status.chargingStage !== "B") return undefined;
  return unaccepted.find(({ state }) => state === "sent") ?? unaccepted.at(-1);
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

/** A status accepts the change whose suffix it carries, or else one whose date it newly confirms. */
function acceptedChange(order: Order, { stage, suffix, switchDate, stageDate }: Status): CpsAmendment | undefined {
  const waiting = order.amendments.filter((change) => change.suffix > 0 && change.state === "sent");
  const numbered = waiting.find((change) => change.suffix === suffix);
  if (numbered || stage !== "3" || order.stage !== "confirmed" || switchDate === order.switchDate) return numbered;
  return waiting.find((change) => change.switchDate === switchDate && (stageDate ?? "") >= dayOf(change.sentAt!));
}

/** Only the latest change sets the date. */
function acceptChange(book: OrderBook, order: Order, status: Status): boolean {
  const change = acceptedChange(order, status);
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

/** Says whether the desk had asked for the order to be cancelled. */
function acceptCancel({ amendments }: Order): boolean {
  const cancel = amendments.findLast(({ suffix, sentAt }) => suffix === 0 && sentAt !== null);
  if (cancel?.state === "sent") cancel.state = "accepted";
  return cancel !== undefined;
}

/** How a status that could not move its order disagrees with it, if it is more than repeated or late. */
function contradiction(order: Order, status: Status): string | undefined {
  const { to } = LIFECYCLE[STATUS_EVENTS[status.stage]];
  if (!isOpen(to) && to !== order.stage) return `but the order is ${STAGES[order.stage].toLowerCase()}`;
  // Nothing says which of two dates for the same version of an order is the later word.
  const sameVersion = to === "confirmed" && order.stage === "confirmed" && status.suffix >= order.suffix;
  if (!sameVersion || status.switchDate === order.switchDate) return undefined;
  return `for ${formatDay(status.switchDate!)}, but the order is confirmed for ${formatDay(order.switchDate!)}`;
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
    const unasked = stage === "0" && !cancelOther && !acceptCancel(order);
    if (unasked) order.review = true;
    return void book.note(order, unasked ? `${words}, though this desk did not ask` : words, status, errorCodes, list);
  }
  if (changed) return undefined;

  const fault = contradiction(order, { ...status, stage });
  book.note(
    order,
    `${fault ? "Not applied" : "Repeated or late, so nothing changed"}: ${words}`,
    status,
    errorCodes,
    list,
  );
  // A Cancel Other goes to the inbox whatever became of its order.
  return cancelOther ? undefined : fault;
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
