import type { OrderRecord } from "@/lib/formats/cps";
import type { RecordFinding } from "@/lib/formats/records";
import { latestOf } from "../calendar";
import { CONFLICT, LEAD_TIME, REJECTIONS } from "../codes";
import { covers, displaced, optionHeld } from "../options";
import { leadDays } from "../settings-schema";
import type { Operator } from "../site";
import { type Activity, isBlockedBy } from "./cross-vetting";
import type { Exchange } from "./exchange";
import { LINE_CHANGES } from "./line-change-kinds";
import { matchPostcode } from "./match-postcode";
import type { GatewayOrder, Line } from "./rows";

export interface Vetting {
  errorCodes: number[];
  activity: Activity;
  earliestDate: string;
}

export const postcodeOf = ({ postcode1, postcode2 }: OrderRecord): string =>
  `${postcode1 ?? ""} ${postcode2 ?? ""}`.trim();

export const needsLetter = ({ recordType }: OrderRecord, line: Line): boolean =>
  line.centrex && (recordType === "A" || recordType === "L");

/** The codes for a record that could not be read, by the fields at fault. */
export function faultCodes(findings: RecordFinding[]): number[] {
  const codes = findings
    .filter(({ severity }) => severity === "error")
    .map(
      ({ field = "" }) =>
        (REJECTIONS[field.replace(/\d$/, "") as keyof typeof REJECTIONS] ?? REJECTIONS.malformed).code,
    );
  return [...new Set(codes)].slice(0, 10);
}

const failing = (checks: [code: number, fails: boolean][]): number[] =>
  checks.flatMap(([code, fails]) => (fails ? code : []));

function activityOf({ recordType, option }: OrderRecord, line: Line, desk: Operator): Activity {
  if (recordType !== "A")
    return ({ L: "wlr-setup", B: "remove", I: "renumber" } as const)[recordType as "L"] ?? "other";
  const takesCalls = line.services.some((held) => held.operator !== desk.operatorId && displaced(held.option, option!));
  return takesCalls ? "reselect" : "setup";
}

function conflicts(exchange: Exchange, desk: Operator, { cli, recordType }: OrderRecord, activity: Activity): boolean {
  // The table lets two reselects wait together, but not one desk order the same thing twice.
  const repeats = (pending: GatewayOrder): boolean =>
    pending.desk === desk.mailbox && pending.recordType === recordType;
  return (
    exchange.pendingOrders(cli).some((pending) => repeats(pending) || isBlockedBy(activity, pending.activity)) ||
    exchange.pendingChanges(cli).some(({ kind }) => isBlockedBy(activity, LINE_CHANGES[kind].activity))
  );
}

/** Every reason to reject a new order that could be read. */
export function vetOrder(
  exchange: Exchange,
  desk: Operator,
  order: OrderRecord,
  isReseller: (resellerId: string) => boolean,
): Vetting {
  const { settings, calendar } = exchange.site;
  const { cli, recordType, switchDate, resellerId, notificationNumber } = order;
  const line = exchange.lines.get(cli);
  if (!line?.active) return { errorCodes: [REJECTIONS.cli.code], activity: "other", earliestDate: exchange.day };

  const activity = activityOf(order, line, desk);
  const renumbering = exchange
    .changesGiving(cli)
    .filter(({ state, numbers }) => state !== "ignored" && numbers.includes(notificationNumber ?? ""))
    .find(({ services }) => optionHeld(services, desk.operatorId));
  const leadDate = calendar.addWorkingDays(exchange.day, leadDays(settings, recordType));
  const postcode = postcodeOf(order);
  const removes = recordType === "B";
  const checksPostcode = !removes && (recordType !== "I" || postcode !== "" || renumbering?.kind === "move-new-number");
  const errorCodes = failing([
    [CONFLICT, conflicts(exchange, desk, order, activity)],
    [LEAD_TIME, recordType !== "L" && switchDate !== null && calendar.addWorkingDays(switchDate, 0) < leadDate],
    [REJECTIONS.resellerId.code, !removes && !isReseller(resellerId!)],
    [REJECTIONS.letterReference.code, needsLetter(order, line) && !order.letterReference],
    [REJECTIONS.notificationNumber.code, recordType === "I" && !renumbering],
    [REJECTIONS.postcode.code, checksPostcode && !matchPostcode(postcode, line.postcode, settings)],
    [REJECTIONS.nothingToRemove.code, removes && !covers(optionHeld(line.services, desk.operatorId), order.option!)],
  ]);
  return { errorCodes, activity, earliestDate: latestOf(leadDate, renumbering?.date) };
}

/** Every reason to reject a change or a cancel. */
export function vetAmendment(exchange: Exchange, record: OrderRecord, order: GatewayOrder | undefined): number[] {
  if (!order || order.cli !== record.cli) return [REJECTIONS.noSuchOrder.code];
  if (!exchange.pendingOrders(order.cli).includes(order)) return [REJECTIONS.tooLate.code];
  if (record.recordType === "E") return [];
  return failing([
    [
      LEAD_TIME,
      exchange.site.calendar.addWorkingDays(record.switchDate!, 0) < latestOf(order.earliestDate, exchange.day),
    ],
    [REJECTIONS.suffix.code, record.suffix <= order.echo.suffix],
    [REJECTIONS.unchangeable.code, order.recordType === "J" || order.recordType === "O"],
  ]);
}
