import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { page, type Query } from "@/app/_server/guarded-page";
import { operatorChoices } from "@/components/cps/choices";
import { FirstSteps, NoDesk } from "@/components/cps/first-steps";
import { ImportForm } from "@/components/cps/import-form";
import { buttonStyle } from "@/components/ui/button-style";
import { choicesOf } from "@/components/ui/choices";
import { PageHeader } from "@/components/ui/layout";
import { CODE_LISTS } from "@/lib/cps/codes";
import { usualPair } from "@/lib/cps/desk/order-templates";
import { type ImportedTable, importerFor } from "@/lib/cps/importers";
import { listOperators, pairsAmong } from "@/lib/cps/operators";
import { ORDER_KINDS } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { ownGateways } from "../../frame";

const WORDS: Record<ImportedTable, { title: string; noun: string; home: string; example: string; summary: string }> = {
  orders: {
    title: "Import orders",
    noun: "order",
    home: "/cps",
    summary: "Faulty rows are left out. Mend them and import the sheet again: what is already on order is not doubled.",
    example: "Order type,Telephone number,Postcode,CPS option\nSetup,01632 960500,LS1 4ZZ,All calls",
  },
  bill: {
    title: "Import a bill",
    noun: "charge",
    home: "/cps/billing",
    example: "Order,Effective Date,Order Type,Transaction Type,Price\nP0000001,30-04-2027,Setup,Order Complete,3.50",
    summary:
      "The access operator's billing file, as it came or as a spreadsheet saved it. It goes in whole or not at all.",
  },
  lines: {
    title: "Import lines",
    noun: "line",
    home: "/cps/access/lines",
    example: "Telephone number,Postcode,Centrex,Operator ID,CPS option\n01632 960500,LS1 4ZZ,No,742,All calls",
    summary: "Each needs a telephone number and a postcode. A blank cell keeps what the register has.",
  },
  codes: {
    title: "Import codes",
    noun: "code",
    home: "/cps/setup/codes",
    example: "Code,Meaning\n29,Conflicting service",
    summary: "Each needs a code and its meaning. One that is already listed is reworded.",
  },
  resellers: {
    title: "Import resellers",
    noun: "reseller",
    home: "/cps/setup/resellers",
    example: "Reseller ID,Name\nFEN,Fenmoor Calls",
    summary: "Each needs a reseller ID and a name.",
  },
};

const USUAL_KIND = {
  name: "kind",
  label: "Order type, for rows that give none",
  choices: choicesOf(ORDER_KINDS, "None: every row gives its own"),
};

async function formFor(ctx: Context, table: ImportedTable, query: Query): Promise<ReactNode> {
  const { title, summary, ...words } = WORDS[table];
  const common = { table, ...words };
  if (table === "resellers") return <ImportForm {...common} initial={{}} />;
  if (table === "codes") {
    return (
      <ImportForm
        {...common}
        initial={{ list: "order" }}
        choice={{ name: "list", label: "List, for rows that name none", choices: choicesOf(CODE_LISTS) }}
      />
    );
  }
  const operators = await listOperators(ctx);
  if (table === "lines") {
    const choices = operatorChoices(ownGateways(operators));
    const gateway = (choices.find(({ value }) => value === query.gateway) ?? choices[0])?.value;
    if (!gateway)
      return (
        <FirstSteps title="Postroom runs no access operator">
          Only an access operator has a register of lines.
        </FirstSteps>
      );
    return (
      <ImportForm {...common} initial={{ gateway }} choice={{ name: "gateway", label: "Access operator", choices }} />
    );
  }
  const pairs = pairsAmong(operators);
  const pair = await usualPair(ctx, pairs);
  return pair ? (
    <ImportForm
      {...common}
      pairs={pairs}
      choice={table === "orders" ? USUAL_KIND : undefined}
      initial={{ desk: pair.desk.mailbox, gateway: pair.gateway.mailbox }}
    />
  ) : (
    <NoDesk />
  );
}

export default page<{ table: ImportedTable }>("cps.work", async (ctx, { params: { table }, query }) => {
  authorise(ctx, importerFor(table).permission);
  const { title, home, summary } = WORDS[table];
  return (
    <>
      <PageHeader title={title} parent={{ href: home, label: "CPS" }} summary={summary}>
        {table !== "bill" && (
          <a href={`/api/v1/cps/imports/${table}`} download className={buttonStyle()}>
            <Download /> Template
          </a>
        )}
      </PageHeader>
      {await formFor(ctx, table, query)}
    </>
  );
});
