import { ArrowDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Measure, PartnerPage, PartnerTraffic } from "@/lib/oversight/reports/traffic";
import { counted, formatCount, formatSpan } from "@/lib/platform/words";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { type Column, Table } from "../ui/table";
import { Bar } from "./bar";

export const PARTNERS_PATH = "/overview/partners";

interface Drawn {
  title: string;
  colour?: "flagged";
  /** The least that a full bar stands for, so that a trifle does not look alarming. */
  scale: number;
  figure(value: number): string;
  meaning(row: PartnerTraffic): string;
  rows(mailbox: string, from: string): string;
}

const MEASURES: Record<Measure, Drawn> = {
  files: {
    title: "Files sent",
    scale: 1,
    figure: formatCount,
    meaning: ({ mailbox }) => `files sent by ${mailbox}`,
    rows: (mailbox, from) => withQuery("/files", { mailbox, from }),
  },
  errorRate: {
    title: "Error rate",
    colour: "flagged",
    scale: 0.1,
    figure: (rate) => (rate > 0 && rate < 0.001 ? "<0.1%" : `${Number((rate * 100).toFixed(1))}%`),
    meaning: ({ mailbox, withErrors }) => `with errors: ${counted(withErrors, "file")} from ${mailbox}`,
    rows: (mailbox, from) => withQuery("/files", { mailbox, from, status: "errors" }),
  },
  pickupSeconds: {
    title: "Mean pickup time",
    scale: 3600,
    figure: (seconds) => (seconds < 59.5 ? `${Math.round(seconds)} s` : formatSpan(seconds * 1000)),
    meaning: ({ mailbox, pickups }) => `to pick up, over ${counted(pickups, "pickup")} from ${mailbox}`,
    rows: (mailbox, from) => withQuery(pathTo.mailbox(mailbox), { queue: "done", state: "picked_up", from }),
  },
};

function measureColumn(measure: Measure, { items, from, by }: PartnerPage): Column<PartnerTraffic> {
  const { title, colour, scale, figure, meaning, rows } = MEASURES[measure];
  const most = Math.max(scale, ...items.map((row) => row[measure] ?? 0));
  return {
    title,
    head: (
      <Link href={withQuery(PARTNERS_PATH, { by: measure })} className="flex items-center gap-1 hover:text-ink">
        {title} {by === measure && <ArrowDown aria-label="highest first" className="size-3" />}
      </Link>
    ),
    cell(row) {
      const value = row[measure];
      if (value === null) return <span className="block w-18 text-right text-soft">None</span>;
      return (
        <Bar href={rows(row.mailbox, from)} meaning={meaning(row)} share={value / most} colour={colour}>
          {figure(value)}
        </Bar>
      );
    },
  };
}

export function PartnerChart({ page }: { page: PartnerPage }): ReactNode {
  const name = ({ partnerId, partner, mailbox }: PartnerTraffic): ReactNode => (
    <>
      <Link href={pathTo.partner(partnerId)}>{partner}</Link> <span className="text-xs text-soft">{mailbox}</span>
    </>
  );
  return (
    <div className="[&_th]:w-1/4">
      <Table
        label="Traffic by partner"
        rows={page.items}
        keyOf={({ mailbox }) => mailbox}
        columns={[
          { title: "Partner", cell: name },
          ...(Object.keys(MEASURES) as Measure[]).map((measure) => measureColumn(measure, page)),
        ]}
      />
    </div>
  );
}
