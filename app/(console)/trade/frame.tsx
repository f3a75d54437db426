import type { ReactNode } from "react";
import type { Query } from "@/app/_server/guarded-page";
import { PairChooser } from "@/components/trade/pair-chooser";
import type { Filter } from "@/components/ui/filter-bar";
import { PageHeader, Tabs } from "@/components/ui/layout";
import { listMailboxChoices } from "@/lib/partners/read-partners";
import { can } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { isRefusal } from "@/lib/platform/errors";
import { readTradeAttention } from "@/lib/trade/attention";

export const TASKS_SHOWN = 50;

export const sideFilters = (buyerLabel = "Buyer"): Filter[] => [
  { name: "buyer", label: buyerLabel },
  { name: "supplier", label: "Supplier" },
];

interface FrameProps {
  ctx: Context;
  current: "Orders" | "Inbox" | "Returns" | "Catalogue";
  summary: string;
  /** Its buttons. */
  children?: ReactNode;
}

export async function TradeHeader({ ctx, current, summary, children }: FrameProps): Promise<ReactNode> {
  if (!can(ctx.actor, "trade.read")) return <PageHeader title="Trade" summary={summary} />;
  const { count } = await readTradeAttention(ctx, TASKS_SHOWN);
  const tabs = [
    { href: "/trade", label: "Orders" },
    { href: "/trade/inbox", label: "Inbox", count },
    { href: "/trade/returns", label: "Returns" },
    { href: "/trade/catalogue", label: "Catalogue" },
  ];
  return (
    <>
      <PageHeader title="Trade" summary={summary}>
        {children}
      </PageHeader>
      <Tabs tabs={tabs} current={current} />
    </>
  );
}

interface BetweenProps {
  ctx: Context;
  query: Query;
  buyerLabel?: string;
  children(pair: { buyer: string; supplier: string }): ReactNode | Promise<ReactNode>;
}

/** Asks for the two mailboxes, and then shows a form for them. */
export async function Between({ ctx, query, buyerLabel, children }: BetweenProps): Promise<ReactNode> {
  const mailboxes = await listMailboxChoices(ctx);
  const [buyer, supplier] = [query.buyer, query.supplier].map(
    (code) => mailboxes.find((each) => each.code === code?.toUpperCase())?.code,
  );
  return (
    <>
      <PairChooser {...{ mailboxes, buyer, supplier, buyerLabel }} />
      {buyer && supplier && <div key={`${buyer} ${supplier}`}>{await children({ buyer, supplier })}</div>}
    </>
  );
}

/** A form that no longer applies is a sentence, and not an error page: it may be open while it is sent. */
export function orWhyNot<Draft>(drafting: Promise<Draft>): Promise<Draft | string> {
  return drafting.catch((error: unknown) => {
    if (isRefusal(error) && error.code === "conflict") return error.message;
    throw error;
  });
}
