import { CircleCheck } from "lucide-react";
import { deleteBillAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act } from "@/components/cps/act";
import { ListCard } from "@/components/cps/list-card";
import { dayWords, OrderLink, PhoneLink } from "@/components/cps/parts";
import { Counts } from "@/components/cps/stage-counts";
import { Badge } from "@/components/ui/badge";
import { choicesOf } from "@/components/ui/choices";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { type Column, Table } from "@/components/ui/table";
import { type BillLine, getBill, listBillLines } from "@/lib/cps/billing/bills";
import { formatPence } from "@/lib/cps/words";
import { counted } from "@/lib/platform/words";

const VERDICTS = {
  matched: "Agreed",
  unknown: "Unknown",
  doubled: "Doubled",
  mismatched: "Mismatched",
  missing: "Missing",
};
const FILTERS = [{ name: "verdict", label: "Result", choices: choicesOf({ queries: "All to query", ...VERDICTS }) }];
const EMPTY = { icon: CircleCheck, title: "No charges of its own", text: "This bill has only its trailer." };

const COLUMNS: Column<BillLine>[] = [
  { title: "Row", cell: ({ row }) => row },
  { title: "Order", cell: ({ orderId, orderNumber }) => <OrderLink id={orderId} orderNumber={orderNumber} /> },
  { title: "Line", cell: ({ cli }) => <PhoneLink cli={cli} /> },
  { title: "Date", cell: ({ day }) => dayWords(day) },
  {
    title: "For",
    cell: ({ orderType, transactionType }) => `${orderType}, ${transactionType.replace(/^Order /, "").toLowerCase()}`,
  },
  { title: "Price", right: true, cell: ({ pence }) => formatPence(pence) },
  {
    title: "Result",
    wraps: true,
    cell: ({ verdict, note }) => (
      <>
        <Badge tone={verdict === "matched" ? "good" : "warn"}>{VERDICTS[verdict]}</Badge> {note}
      </>
    ),
  },
];

export default page<{ id: string }>("cps.read", async (ctx, { params, query }) => {
  const { id, totals, ...bill } = await getBill(ctx, params.id);
  const lines = await listBillLines(ctx, { ...query, id });
  const path = `/cps/billing/${id}`;
  const counts = (Object.keys(VERDICTS) as (keyof typeof VERDICTS)[]).map((verdict) => ({
    label: VERDICTS[verdict],
    value: formatPence(totals[verdict].pence),
    note: counted(totals[verdict].count, "charge") + (verdict === "missing" ? ", at list prices" : ""),
    href: withQuery(path, { verdict: query.verdict === verdict ? "" : verdict }),
    current: query.verdict === verdict,
    faint: totals[verdict].count === 0,
  }));
  const { incomplete } = totals;
  const summary = (
    <>
      From {bill.gateway} to {bill.desk} for {dayWords(bill.periodStart)} to {dayWords(bill.periodEnd)}, in{" "}
      <Link href={pathTo.file(bill.fileId)}>file {bill.fileId}</Link>.{" "}
      {incomplete.count > 0 &&
        `${formatPence(incomplete.pence)} of it is for ${counted(incomplete.count, "incomplete order")}, which cannot be checked.`}
    </>
  );
  const ask = {
    title: "Delete this reconciliation?",
    description: "The file is kept, and can be imported again.",
    danger: true,
  };
  return (
    <>
      <PageHeader
        title={`Bill for ${formatPence(totals.billed.pence)}`}
        parent={{ href: "/cps/billing", label: "CPS billing" }}
        summary={summary}
      >
        <Act action={deleteBillAction} input={{ id }} ask={ask} goTo="/cps/billing">
          Delete
        </Act>
      </PageHeader>
      <Counts label="Totals" counts={counts} />
      <ListCard
        path={path}
        query={query}
        page={lines}
        filters={FILTERS}
        exportUrl={withQuery(`/api/v1/cps/bills/${id}/csv`, query)}
        empty={EMPTY}
      >
        <Table label="Charges" rows={lines.items} columns={COLUMNS} keyOf={(line) => line.id} />
      </ListCard>
    </>
  );
});
