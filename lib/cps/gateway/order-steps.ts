import type { ChargingStage } from "@/lib/formats/cps";
import { latestOf } from "../calendar";
import { afterRemove, afterSetup, optionHeld, type Service } from "../options";
import type { Exchange } from "./exchange";
import type { News, Notice } from "./outbox";
import type { GatewayOrder } from "./rows";

const ENDED = { dueOn: null, alarm: null };

/** What the order would do to its line as the line now stands. */
function effectOf(exchange: Exchange, order: GatewayOrder): { services: Service[]; ceases: Service[] } {
  const { services } = exchange.lines.get(order.cli)!;
  const [operator, option] = [exchange.operatorOf(order), order.option!];
  if (order.recordType === "B") return { services: afterRemove(services, operator, option), ceases: [] };
  return afterSetup(services, { operator, option, resellerId: order.echo.resellerId });
}

function ceaseNotice({ cli, recordType, switchDate, echo }: GatewayOrder): Notice {
  return { cli, recordType: recordType === "J" ? "P" : "D", switchDate, gainingProvider: echo.resellerId };
}

function chargingStageOf(exchange: Exchange, order: GatewayOrder, after: Service[]): ChargingStage | null {
  if (order.recordType === "J" || order.recordType === "O") return "J";
  const operator = exchange.operatorOf(order);
  return optionHeld(exchange.lines.get(order.cli)!.services, operator) === optionHeld(after, operator) ? "R" : null;
}

function charge(exchange: Exchange, order: GatewayOrder, errorCodes?: number[]): void {
  exchange.outbox.charge(order.desk, { ...order, centrex: exchange.lines.get(order.cli)?.centrex }, errorCodes);
}

/** Gives the order its date, and tells whoever will lose calls to it. It serves again when the date changes. */
export function confirmOrder(exchange: Exchange, order: GatewayOrder): void {
  const wanted = latestOf(order.requestedDate, order.earliestDate, exchange.day);
  const switchDate = exchange.site.calendar.addWorkingDays(wanted, 0);
  const { services, ceases } = effectOf(exchange, order);
  const told = order.stage === "confirmed" ? order.ceases : ceases;
  exchange.editOrder(order, { stage: "confirmed", switchDate, dueOn: switchDate, alarm: null, ceases: told });
  const chargingStage = chargingStageOf(exchange, order, services);
  exchange.outbox.status(order.desk, order.echo, { stage: "3", switchDate, chargingStage });
  exchange.outbox.notify(told, "P", ceaseNotice(order));
}

export function switchOrder(exchange: Exchange, order: GatewayOrder): void {
  const { outbox, day } = exchange;
  const { services, ceases } = effectOf(exchange, order);
  const chargingStage = chargingStageOf(exchange, order, services);
  exchange.editLine(order.cli, { services });
  exchange.editOrder(order, { ...ENDED, stage: "switched", switchDate: day });
  outbox.status(order.desk, order.echo, { stage: "4", switchDate: day, switchTime: outbox.time, chargingStage });
  outbox.conclude(order.ceases, ceases, ceaseNotice(order));
  charge(exchange, order);
}

function endOrder(exchange: Exchange, order: GatewayOrder, stage: GatewayOrder["stage"], news: News): void {
  exchange.editOrder(order, { ...ENDED, stage, errorCodes: exchange.outbox.codesOf(news) });
  exchange.outbox.status(order.desk, order.echo, news);
  exchange.outbox.notify(order.ceases, "I", ceaseNotice(order));
}

export function rejectOrder(exchange: Exchange, order: GatewayOrder, errorCodes: number[]): void {
  const chargingStage = order.stage === "confirmed" ? "C" : order.stage === "accepted" ? "K" : "B";
  endOrder(exchange, order, "rejected", { stage: "1", errorCodes, chargingStage });
  charge(exchange, order, errorCodes);
}

export function timeOutOrder(exchange: Exchange, order: GatewayOrder): void {
  endOrder(exchange, order, "timed_out", { stage: "5", chargingStage: "K" });
  charge(exchange, order, []);
}

export function cancelOwn(exchange: Exchange, order: GatewayOrder): void {
  endOrder(exchange, order, "cancelled", { stage: "0" });
}

export function cancelOther(exchange: Exchange, order: GatewayOrder, reason: number): void {
  endOrder(exchange, order, "cancelled", { recordType: "F", stage: "0", errorCodes: [reason] });
  exchange.editOrder(order, { answer: "open" });
}
