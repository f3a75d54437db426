import { ReceiptText } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Go } from "@/components/cps/act";
import { Ask } from "@/components/cps/ask";
import { ListCard } from "@/components/cps/list-card";
import { Actions, dayWords } from "@/components/cps/parts";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { type Column, Table } from "@/components/ui/table";
import { type Bill, listBills } from "@/lib/cps/billing/bills";
import { listUnbilled } from "@/lib/cps/billing/issue-bill";
import { formatPence } from "@/lib/cps/words";
import { counted, formatCount } from "@/lib/platform/words";
import { cpsHeader } from "../frame";

const EMPTY = {
  icon: ReceiptText,
  title: "No bills yet",
  text: "Import the access operator's billing file, and each charge is checked against your orders. One that reaches the desk's mailbox is checked by itself.",
};

const BILL_COLUMNS: Column<Bill>[] = [
  {
    title: "Period",
    cell: ({ id, periodStart, periodEnd }) => (
      <Link href={`/cps/billing/${id}`}>
        {dayWords(periodStart)} to {dayWords(periodEnd)}
      </Link>
    ),
  },
  { title: "From", cell: ({ gateway }) => gateway },
  { title: "To", cell: ({ desk }) => desk },
  {
    title: "Result",
    cell({ totals: { unknown, doubled, mismatched, missing } }) {
      const queries = unknown.count + doubled.count + mismatched.count + missing.count;
      return queries > 0 ? (
        <Badge tone="warn">{counted(queries, "charge")} to query</Badge>
      ) : (
        <Badge tone="good">Agrees</Badge>
      );
    },
  },
  { title: "Charges", right: true, cell: ({ totals }) => formatCount(totals.billed.count) },
  { title: "Total", right: true, cell: ({ totals }) => formatPence(totals.billed.pence) },
];

export default page("cps.read", async (ctx, { query }) => {
  const [bills, unbilled] = await Promise.all([listBills(ctx, query), listUnbilled(ctx)]);
  return (
    <>
      {await cpsHeader(
        ctx,
        "Billing",
        <Go href="/cps/import/bill" variant="primary">
          Import a bill
        </Go>,
      )}
      <ListCard path="/cps/billing" query={query} page={bills} empty={EMPTY}>
        <Table label="Bills" rows={bills.items} columns={BILL_COLUMNS} keyOf={({ id }) => id} />
      </ListCard>
      {unbilled.length > 0 && (
        <Card title="Still to be billed by Postroom's access operators">
          <Table
            label="Unbilled"
            rows={unbilled}
            keyOf={({ gateway, desk }) => `${gateway} ${desk}`}
            columns={[
              { title: "From", cell: ({ gateway }) => gateway },
              { title: "To", cell: ({ desk }) => desk },
              { title: "Charges", right: true, cell: ({ count }) => formatCount(count) },
              { title: "Total", right: true, cell: ({ pence }) => formatPence(pence) },
              {
                title: "Actions",
                head: null,
                cell: ({ gateway, desk, lastDay }) => (
                  <Actions>
                    <Ask
                      small
                      form="bill"
                      title={`Bill ${desk}`}
                      description="The billing file goes to its mailbox, and can be downloaded or resent from the Files tab."
                      submit="Send the bill"
                      initial={{ gateway, desk, to: lastDay }}
                      fields={[{ name: "to", label: "Transactions up to", type: "date" }]}
                    >
                      Send a bill
                    </Ask>
                  </Actions>
                ),
              },
            ]}
          />
        </Card>
      )}
    </>
  );
});
