import { CANCEL_REASONS } from "../codes";
import type { Exchange } from "./exchange";
import { LINE_CHANGES } from "./line-change-kinds";
import { cancelOther } from "./order-steps";
import type { Notice } from "./outbox";
import type { LineChange } from "./rows";

const ENDED = { dueOn: null, alarm: null };

function noticeOf({ cli, kind, date }: LineChange, notificationNumber?: string): Notice {
  return { cli, recordType: LINE_CHANGES[kind].recordType, switchDate: date, notificationNumber };
}

export function announceChange(exchange: Exchange, change: LineChange): void {
  const { newCli, newPostcode } = change;
  const line = exchange.lines.get(change.cli)!;
  exchange.editChange(change, { services: line.services });
  // The new number is in the register from now on, since it may be ordered before the old one ceases.
  if (newCli) exchange.putLine({ ...line, cli: newCli, postcode: newPostcode ?? line.postcode, services: [] });
  exchange.outbox.notify(change.services, "P", noticeOf(change, change.numbers[0]));
}

export function suspendChange(exchange: Exchange, change: LineChange): void {
  exchange.editChange(change, { state: "suspended" });
  exchange.outbox.notify(change.services, "S", { ...noticeOf(change), switchDate: exchange.day });
}

/** Nothing can stay pending on a number that is out of service. */
function closeLine(exchange: Exchange, cli: string): void {
  for (const order of exchange.pendingOrders(cli)) cancelOther(exchange, order, CANCEL_REASONS.overtaken.code);
  for (const change of exchange.pendingChanges(cli)) if (!change.alarm) withdrawChange(exchange, change);
  exchange.editLine(cli, { active: false, services: [] });
}

export function withdrawChange(exchange: Exchange, change: LineChange): void {
  exchange.editChange(change, { ...ENDED, state: "ignored" });
  exchange.outbox.notify(change.services, "I", noticeOf(change));
  if (change.newCli) closeLine(exchange, change.newCli);
}

export function completeChange(exchange: Exchange, change: LineChange): void {
  const { cli, kind, newPostcode, services: told } = change;
  const { services } = exchange.lines.get(cli)!;
  exchange.editChange(change, { ...ENDED, state: "actual", date: exchange.day, services });
  exchange.outbox.conclude(told, services, noticeOf(change, change.numbers[1]));
  if (LINE_CHANGES[kind].ends) closeLine(exchange, cli);
  else if (newPostcode) exchange.editLine(cli, { postcode: newPostcode });
}
