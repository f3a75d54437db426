import { echoOrder, type OrderRecord } from "@/lib/formats/cps";
import type { RecordReading } from "@/lib/formats/records";
import { addDays } from "@/lib/platform/time";
import { REJECTIONS } from "../codes";
import type { RecordPlace } from "../files/states";
import { resellerCheck } from "../lists/resellers";
import { SERVICE_LEVELS } from "../settings-schema";
import type { Operator, Site } from "../site";
import { Exchange } from "./exchange";
import { cancelOwn, confirmOrder, rejectOrder } from "./order-steps";
import type { GatewayOrder } from "./rows";
import { faultCodes, needsLetter, postcodeOf, vetAmendment, vetOrder, type Vetting } from "./vet-order";

type Reading = RecordReading<OrderRecord>;

interface Intake {
  exchange: Exchange;
  desk: Operator;
  isReseller(resellerId: string): boolean;
  /** The references of this desk's letters that have already come. */
  letters: Set<string>;
}

/** Rejects a record that leaves no order of its own. It echoes that record's own-use value, as Appendix E has it. */
function rejectRecord({ exchange, desk }: Intake, reading: Reading, errorCodes: number[]): void {
  const echo = echoOrder(reading);
  exchange.outbox.status(desk.mailbox, echo, { stage: "1", errorCodes, chargingStage: "B" });
  exchange.outbox.charge(desk.mailbox, { ...reading.partial, echo }, errorCodes);
}

function takeAmendment(intake: Intake, reading: Reading): void {
  const { exchange, desk } = intake;
  const record = reading.value;
  if (!record) return rejectRecord(intake, reading, faultCodes(reading.findings));
  const order = exchange.findOrder(desk.mailbox, record.orderNumber);
  const errorCodes = vetAmendment(exchange, record, order);
  if (!order || errorCodes.length > 0) return rejectRecord(intake, reading, errorCodes);

  exchange.outbox.charge(desk.mailbox, { ...record, echo: echoOrder(reading) });
  if (record.recordType === "E") return cancelOwn(exchange, order);
  exchange.editOrder(order, { requestedDate: record.switchDate, echo: { ...order.echo, suffix: record.suffix } });
  if (order.stage === "confirmed") confirmOrder(exchange, order);
  else exchange.outbox.status(desk.mailbox, order.echo, { stage: "2" });
}

/** So that any number can be rehearsed, the sandbox takes one that it has never heard of at the order's word. */
function admitLine({ exchange }: Intake, record: OrderRecord): void {
  const { me, settings } = exchange.site;
  const { cli, recordType, letterReference } = record;
  if (!me.sandbox || !settings.sandboxAddsLines || exchange.lines.has(cli) || "BI".includes(recordType)) return;
  const postcode = postcodeOf(record).toUpperCase();
  exchange.putLine({
    gateway: me.mailbox,
    cli,
    postcode,
    centrex: letterReference !== null,
    active: true,
    services: [],
  });
}

function takeNewOrder(intake: Intake, reading: Reading, place: RecordPlace): void {
  const { exchange, desk } = intake;
  const { value: record, partial } = reading;
  const { recordType, orderNumber } = partial;
  if (!recordType || !orderNumber) return rejectRecord(intake, reading, faultCodes(reading.findings));
  if (exchange.findOrder(desk.mailbox, orderNumber))
    return rejectRecord(intake, reading, [REJECTIONS.orderNumber.code]);

  if (record) admitLine(intake, record);
  const vetting: Vetting = record
    ? vetOrder(exchange, desk, record, intake.isReseller)
    : { errorCodes: faultCodes(reading.findings), activity: "other", earliestDate: exchange.day };
  const echo = echoOrder(reading);
  const order: GatewayOrder = {
    ...vetting,
    ...place,
    gateway: exchange.site.me.mailbox,
    desk: desk.mailbox,
    orderNumber: orderNumber.toUpperCase(),
    recordType,
    stage: "handshaken",
    cli: echo.cli,
    option: partial.option ?? null,
    letterReference: echo.letterReference,
    echo,
    requestedDate: (recordType !== "L" && partial.switchDate) || null,
    switchDate: null,
    dueOn: null,
    ceases: [],
    alarm: null,
    answer: null,
    receivedAt: exchange.site.now,
  };
  exchange.addOrder(order);
  if (!record || order.errorCodes.length > 0) return rejectOrder(exchange, order, order.errorCodes);

  if (needsLetter(record, exchange.lines.get(record.cli)!)) {
    // The letter may still come on its last day, so the order times out on the day after.
    exchange.editOrder(order, { stage: "accepted", dueOn: addDays(exchange.day, SERVICE_LEVELS.letterDays + 1) });
    exchange.outbox.status(desk.mailbox, echo, { stage: "2" });
    if (!intake.letters.has(record.letterReference!)) return;
  }
  confirmOrder(exchange, order);
}

/** Vets and answers the records of a CPSR from the top down, so that each sees what those above it did. */
export async function takeOrders(site: Site, desk: Operator, readings: Reading[], fileId: number): Promise<void> {
  const given = (field: "cli" | "orderNumber" | "letterReference"): string[] =>
    readings.flatMap(({ partial }) => partial[field]?.toUpperCase() ?? []);
  const exchange = await Exchange.open(site, {
    clis: given("cli"),
    orders: { desk: desk.mailbox, orderNumber: { in: given("orderNumber") } },
  });
  const letters = await site.db.cpsLetter.findMany({
    where: { gateway: site.me.mailbox, desk: desk.mailbox, reference: { in: given("letterReference") } },
  });
  const isReseller = await resellerCheck(site);
  const intake = { exchange, desk, isReseller, letters: new Set(letters.map(({ reference }) => reference)) };
  readings.forEach((reading, at) => {
    const { recordType } = reading.partial;
    if (recordType === "E" || recordType === "G") takeAmendment(intake, reading);
    else takeNewOrder(intake, reading, { fileId, record: at + 1 });
  });
  await exchange.save();
}
