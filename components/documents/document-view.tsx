import clsx from "clsx";
import type { HTMLAttributes, ReactNode } from "react";
import type { EdiDocument, Invoice, Source } from "@/lib/formats";
import type { PartySources } from "@/lib/formats/viewing";
import { Badge } from "../ui/badge";
import { formatMoney } from "../ui/money";
import { describeLine, factsOf, FIGURES, type Line, partyLines, titleOf, totalsOf } from "./document-words";

/** What ties a part of the document to the segments that it was read from. */
export type Tie = (source: Source | undefined) => HTMLAttributes<HTMLElement>;

interface DocumentViewProps {
  document: EdiDocument;
  /** The lines to show, if not all. */
  lines?: Line[];
  parties?: PartySources;
  tie?: Tie;
}

const PARTIES = { supplier: "Supplier", buyer: "Buyer", deliverTo: "Deliver to" } as const;
const TIED = "-outline-offset-2 data-marked:bg-accent-wash data-faulty:shadow-[inset_2px_0_var(--color-bad)]";

function Lines({ lines, tie }: { lines: Line[]; tie: Tie }): ReactNode {
  const figures = Object.entries(FIGURES).filter(([, of]) => lines.some((line) => of(line)));
  return (
    <table aria-label="Lines" className="w-full tabular-nums">
      <thead>
        <tr className="border-b text-left text-xs text-soft *:px-1.5 *:pb-1 *:font-medium">
          <th scope="col" className="w-0">
            #
          </th>
          <th scope="col">Product</th>
          {figures.map(([title]) => (
            <th key={title} scope="col" className="text-right">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line, at) => {
          const { title, notes } = describeLine(line);
          return (
            <tr key={at} className={clsx(TIED, "break-inside-avoid border-b align-top *:p-1.5")} {...tie(line.source)}>
              <td className="text-soft">{line.number}</td>
              <td className="wrap-anywhere">
                {title}
                {notes.map((note, i) => (
                  <span key={i} className="block text-xs text-soft">
                    {note}
                  </span>
                ))}
              </td>
              {figures.map(([name, of]) => (
                <td key={name} className="text-right whitespace-nowrap">
                  {of(line)}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Totals({ invoice, tie }: { invoice: Invoice; tie: Tie }): ReactNode {
  const money = (value: string | undefined): string => (value ? formatMoney(value, invoice.currency) : "not given");
  return (
    <div className="ml-auto grid w-full max-w-72 break-inside-avoid gap-1 tabular-nums">
      {invoice.subtotals.map(({ vatCode, vatRate, taxable, vat, source }, at) => (
        <p
          key={at}
          className={clsx(TIED, "flex justify-between gap-3 rounded px-1.5 text-xs text-soft")}
          {...tie(source)}
        >
          <span>
            VAT {vatRate ? `at ${vatRate}%` : vatCode} on {money(taxable)}
          </span>
          {money(vat)}
        </p>
      ))}
      <div className={clsx(TIED, "rounded p-1.5")} {...tie(invoice.totals.source)}>
        <dl aria-label="Totals" className="grid gap-1">
          {totalsOf(invoice).map(([label, value]) => (
            <div key={label} className="flex justify-between gap-3 last:border-t last:pt-1 last:font-semibold">
              <dt>{label}</dt>
              <dd>{money(value)}</dd>
            </div>
          ))}
        </dl>
      </div>
    </div>
  );
}

/** An order, response, delivery, invoice or price list as a person reads it, on screen or on paper. */
export function DocumentView({
  document,
  lines = document.lines,
  parties,
  tie = () => ({}),
}: DocumentViewProps): ReactNode {
  const { source, origin, currency, notes = [] } = document;
  const firstLine = document.lines[0]?.source?.first;
  const heading = source && { first: source.first, last: firstLine === undefined ? source.last : firstLine - 1 };
  const remarks = [...(document.kind === "order" ? (document.instructions ?? []) : []), ...notes];
  return (
    <article aria-label={`${titleOf(document)} ${document.number}`} className="@container grid grid-cols-1 gap-3">
      <div className={clsx(TIED, "rounded p-1.5")} {...tie(heading)}>
        <h2 className="text-lg font-semibold tracking-tight wrap-anywhere">
          {titleOf(document)} {document.number} {origin?.test && <Badge>Test</Badge>}
        </h2>
        <dl className="flex flex-wrap gap-x-4 text-xs">
          {Object.entries({ ...factsOf(document), Currency: currency }).map(
            ([label, value]) =>
              value && (
                <div key={label} className="flex gap-1.5">
                  <dt className="text-soft">{label}</dt>
                  <dd className="wrap-anywhere">{value}</dd>
                </div>
              ),
          )}
        </dl>
      </div>
      <div className="grid grid-cols-2 gap-1 @sm:grid-cols-3">
        {(Object.keys(PARTIES) as (keyof typeof PARTIES)[]).map((role) => {
          const party = document[role] ?? {};
          const details = partyLines(party);
          if (!party.name && details.length === 0) return null;
          return (
            <div key={role} className={clsx(TIED, "rounded p-1.5 wrap-anywhere")} {...tie(parties?.[role])}>
              <p className="text-xs text-soft">{PARTIES[role]}</p>
              <p className="font-medium">{party.name}</p>
              {details.map((line, at) => (
                <p key={at} className="text-xs">
                  {line}
                </p>
              ))}
            </div>
          );
        })}
      </div>
      {remarks.length > 0 && <p className="px-1.5 text-xs wrap-anywhere whitespace-pre-line">{remarks.join("\n")}</p>}
      {lines.length > 0 ? <Lines lines={lines} tie={tie} /> : <p className="px-1.5 text-soft">It has no lines.</p>}
      {document.kind === "invoice" && <Totals invoice={document} tie={tie} />}
    </article>
  );
}
