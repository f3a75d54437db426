import type { ReactNode } from "react";
import { KINDS } from "@/lib/oversight/search/kinds";
import type { SearchResult } from "@/lib/oversight/search/search";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { type Column, Table } from "../ui/table";
import { Time } from "../ui/viewer";
import { ICONS, pathToFound } from "./found";

const MAILBOXES_SHOWN = 3;

function Title({ result }: { result: SearchResult }): ReactNode {
  const { kind, id, segment, title, detail } = result;
  const Icon = ICONS[kind];
  return (
    <div className="flex min-w-52 gap-2.5 py-0.5">
      <Icon className="mt-0.5 size-4 shrink-0 text-soft" />
      <div className="min-w-0">
        <Link href={pathToFound({ kind, key: id, segment })} className="font-medium link">
          {title}
        </Link>
        <p className="text-xs text-soft">{[KINDS[kind].one, detail].filter(Boolean).join(" · ")}</p>
      </div>
    </div>
  );
}

function Why({ result: { matches } }: { result: SearchResult }): ReactNode {
  return matches.map(({ label, value, start, end }) => (
    <p key={`${label} ${value}`} className="first-letter:uppercase">
      <span className="text-soft">{label}</span>{" "}
      <span className="font-mono text-xs">
        {value.slice(0, start)}
        <mark className="rounded-xs bg-warn-wash font-semibold text-ink">{value.slice(start, end)}</mark>
        {value.slice(end)}
      </span>
    </p>
  ));
}

function listed(codes: string[]): string {
  const more = codes.length - MAILBOXES_SHOWN;
  return `${codes.slice(0, MAILBOXES_SHOWN).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

export function Results({ results, explained }: { results: SearchResult[]; explained: boolean }): ReactNode {
  const columns: (Column<SearchResult> | false)[] = [
    { title: "Result", wraps: true, cell: (result) => <Title result={result} /> },
    explained && { title: "Why it matched", wraps: true, cell: (result) => <Why result={result} /> },
    { title: "Status", cell: ({ status }) => status && <Badge>{status}</Badge> },
    {
      title: "Mailboxes",
      spare: true,
      cell: ({ mailboxes }) => <span className="font-mono text-xs">{listed(mailboxes)}</span>,
    },
    { title: "When", cell: ({ at }) => <Time at={at} /> },
  ];
  return (
    <Table
      label="Results"
      rows={results}
      columns={columns}
      keyOf={({ kind, id, segment }) => `${kind} ${id} ${segment}`}
    />
  );
}
