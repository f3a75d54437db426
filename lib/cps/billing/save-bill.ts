import { createHash } from "node:crypto";
import { type BillingFile, MAX_RECORDS, parseBillingFileName } from "@/lib/formats/cps";
import { type SheetFinding, sheetFinding } from "@/lib/formats/sheets";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { CpsBill, CpsVerdict, Prisma } from "@/lib/platform/generated/client";
import { addDays } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { latestOf } from "../calendar";
import { OrderBook } from "../desk/order-book";
import { inBatches } from "../save-rows";
import { audit, type Operator, type Site } from "../site";
import { formatPence } from "../words";
import { billedAs, COMPLETE, judgeCharge, listPrice, REJECTED } from "./reconcile";

type Line = Omit<Prisma.CpsBillLineCreateManyInput, "billId" | "pence"> & { pence: number };

export type Totals = Record<CpsVerdict | "incomplete" | "billed", { count: number; pence: number }>;

/** Why a bill cannot be reconciled. With a row unread its totals would be wrong, so it goes in whole or not at all. */
export function billFaults({ me }: Site, bill: BillingFile, filename: string): SheetFinding[] {
  const faults = bill.findings.filter(({ severity }) => severity === "error");
  const named = parseBillingFileName(filename)?.operatorId ?? me.operatorId;
  const fault = (message: string): SheetFinding[] => [...faults, sheetFinding("error", "cps.bill", message)];
  if (named !== me.operatorId)
    return fault(`Its name says that it is for operator ${named}, but this desk is ${me.operatorId}.`);
  return faults.length === 0 && bill.charges.length === 0 && !bill.incomplete
    ? fault("There are no charges in it.")
    : faults;
}

function fingerprintOf({ charges, incomplete }: BillingFile): string {
  const lines = charges.map((each) =>
    [each.orderNumber, each.effectiveDate, each.orderType, each.transactionType, each.pence].join(),
  );
  return createHash("sha256")
    .update(JSON.stringify([lines.sort(), incomplete]))
    .digest("hex");
}

export function findSameBill({ db, me }: Site, gateway: Operator, bill: BillingFile): Promise<CpsBill | null> {
  return db.cpsBill.findFirst({
    where: { desk: me.mailbox, gateway: gateway.mailbox, fingerprint: fingerprintOf(bill) },
  });
}

/** `times` has how often each order has had each charge, a credit counting against it. */
async function judgeBatch(
  site: Site,
  gateway: Operator,
  charges: BillingFile["charges"],
  times: Map<string, number>,
): Promise<Line[]> {
  const numbers = charges.map(({ orderNumber }) => orderNumber.toUpperCase());
  const book = await OrderBook.open(site, { gateway: gateway.mailbox, orderNumber: { in: numbers } });
  const earlier = await site.db.$queryRaw<{ key: string; count: number }[]>`
    SELECT concat_ws(',', order_id, order_type, transaction_type) AS key, sum(CASE WHEN pence < 0 THEN -1 ELSE 1 END)::int AS count
    FROM cps_bill_line WHERE order_id = ANY(${book.orders.map(({ id }) => id)}::int[]) AND verdict <> 'missing' GROUP BY 1`;
  for (const { key, count } of earlier) if (!times.has(key)) times.set(key, count);

  return charges.map((charge) => {
    const { row, orderNumber, effectiveDate: day, orderType, transactionType, cli, pence } = charge;
    const order = book.find(orderNumber);
    const key = [order?.id, orderType, transactionType].join();
    times.set(key, (times.get(key) ?? 0) + (pence < 0 ? -1 : 1));
    const judgement = judgeCharge(charge, order, times.get(key)!, site.settings);
    return {
      row,
      orderId: order?.sentAt ? order.id : null,
      orderNumber,
      day,
      orderType,
      transactionType,
      cli,
      pence,
      ...judgement,
    };
  });
}

/** Orders that ended in the period at a charge, and that no bill has. They are valued at the list price. */
async function findMissing(site: Site, bill: CpsBill): Promise<Line[]> {
  const orders = await site.db.$queryRaw<
    { id: number; orderNumber: string; kind: string; stage: string; cli: string; day: string }[]
  >`
    SELECT id, order_number AS "orderNumber", kind, stage::text, cli, ended_on AS day FROM cps_order
    WHERE desk = ${bill.desk} AND gateway = ${bill.gateway} AND ended_on BETWEEN ${bill.periodStart} AND ${bill.periodEnd}
      AND stage IN ('switched', 'rejected', 'timed_out')
      AND NOT EXISTS (SELECT FROM cps_bill_line WHERE order_id = cps_order.id AND order_type NOT IN ('Change', 'Cancel'))
    ORDER BY id`;
  return orders.map(({ id: orderId, kind, stage, ...order }) => {
    const charge = { orderType: billedAs({ kind }), transactionType: stage === "switched" ? COMPLETE : REJECTED };
    const note = "It ended in this period, and no bill had it.";
    return { ...order, ...charge, orderId, pence: listPrice(site.settings, charge)!, verdict: "missing", note };
  });
}

/** A period runs on from the last bill's, or else from the start of the month of its first charge. */
async function periodOf(
  { db, me, today }: Site,
  gateway: Operator,
  { charges }: BillingFile,
  name: string,
): Promise<{ periodStart: string; periodEnd: string }> {
  const days = [...new Set(charges.map(({ effectiveDate }) => effectiveDate))].sort();
  const periodEnd = latestOf(parseBillingFileName(name)?.periodEnd, days.at(-1)) || today;
  const previous = await db.cpsBill.findFirst({
    where: { desk: me.mailbox, gateway: gateway.mailbox, periodEnd: { lt: periodEnd } },
    orderBy: { periodEnd: "desc" },
  });
  return {
    periodStart: previous ? addDays(previous.periodEnd, 1) : `${(days[0] ?? periodEnd).slice(0, 8)}01`,
    periodEnd,
  };
}

function totalsOf(bill: BillingFile, lines: Line[]): Totals {
  const none = (): Totals["billed"] => ({ count: 0, pence: 0 });
  const incomplete = bill.incomplete ?? none();
  const billed = { count: bill.charges.length + incomplete.count, pence: bill.totalPence };
  const totals = {
    billed,
    incomplete: { ...incomplete },
    matched: none(),
    unknown: none(),
    doubled: none(),
    mismatched: none(),
    missing: none(),
  };
  for (const { verdict, pence } of lines) {
    totals[verdict].count++;
    totals[verdict].pence += pence;
  }
  return totals;
}

/** Reconciles a bill that has no faults with the desk's orders. */
export async function saveBill(
  site: Site,
  gateway: Operator,
  bill: BillingFile,
  { name, fileId }: { name: string; fileId: number },
): Promise<{ billId: number; summary: string }> {
  const { db } = site;
  const [times, lines] = [new Map<string, number>(), [] as Line[]];
  for (const charges of inBatches(bill.charges, MAX_RECORDS))
    lines.push(...(await judgeBatch(site, gateway, charges, times)));
  const about = { desk: site.me.mailbox, gateway: gateway.mailbox, name, fileId, fingerprint: fingerprintOf(bill) };
  const saved = await db.cpsBill.create({
    data: { ...about, ...(await periodOf(site, gateway, bill, name)), totals: {}, at: site.now },
  });
  const insert = (rows: Line[]): Promise<void> =>
    insertRows(
      db,
      "CpsBillLine",
      rows.map((row) => ({ ...row, billId: saved.id })),
    );
  await insert(lines);
  const missing = await findMissing(site, saved);
  await insert(missing);

  const totals = totalsOf(bill, lines.concat(missing));
  await db.cpsBill.update({ where: { id: saved.id }, data: { totals } });
  const queries = lines.length + missing.length - totals.matched.count;
  const summary = `Reconciled a bill of ${formatPence(bill.totalPence)}, with ${counted(queries, "charge")} to query`;
  await audit(site, "bill-reconciled", `cps-bill:${saved.id}`, summary, fileId);
  return { billId: saved.id, summary };
}
