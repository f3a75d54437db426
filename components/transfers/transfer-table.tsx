"use client";

import { ArrowDownLeft, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import type { TransferView } from "@/lib/links/transfers/read-transfers";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { SelectionBar, useSelection } from "../ui/selection";
import { type Column, Table } from "../ui/table";
import { Time, useCan } from "../ui/viewer";
import { TransferButtons, TransferMenu } from "./transfer-buttons";
import { TransferBadge, TransferProgress } from "./transfer-state";

const WHAT: Column<TransferView> = {
  title: "File",
  wraps: true,
  cell: ({ direction, name, entryNumber, note }) => {
    const Arrow = direction === "push" ? ArrowUpRight : ArrowDownLeft;
    return (
      <span className="flex items-center gap-2">
        <Arrow role="img" aria-label={direction === "push" ? "Push" : "Pull"} className="size-3.5 shrink-0 text-soft" />
        <span className="grid">
          <span className="font-medium">{name || (direction === "push" ? `Entry ${entryNumber}` : "Pull")}</span>
          <span className="line-clamp-2 text-xs text-soft">{note}</span>
        </span>
      </span>
    );
  },
};

const LINK: Column<TransferView> = {
  title: "Link",
  cell: ({ link, mailbox }) => (
    <span className="grid w-max max-w-44 *:truncate">
      {link.removed ? <span>{link.name}</span> : <Link href={pathTo.link(link.id)}>{link.name}</Link>}
      <span className="font-mono text-xs text-soft">{mailbox}</span>
    </span>
  ),
};

/** In full on the Transfers page; otherwise the few of one link, or of one file. */
export function TransferTable({
  transfers,
  view,
}: {
  transfers: TransferView[];
  view: "all" | "link" | "file";
}): ReactNode {
  const selects = useCan("transfers.work") && view === "all";
  const selection = useSelection(
    transfers,
    ({ id }) => id,
    ({ id }) => `transfer ${id}`,
  );
  return (
    <>
      <Table
        label="Transfers"
        rows={transfers}
        keyOf={({ id }) => id}
        marked={selection.has}
        columns={[
          selects && selection.column,
          { title: "Transfer", cell: ({ id }) => <Link href={pathTo.transfer(id)}>{id}</Link> },
          WHAT,
          { title: "State", cell: (transfer) => <TransferBadge transfer={transfer} /> },
          view !== "link" && LINK,
          view !== "file" && { title: "Size", cell: (transfer) => <TransferProgress transfer={transfer} /> },
          { title: "When", spare: true, cell: ({ createdAt, endedAt }) => <Time at={endedAt ?? createdAt} /> },
          { title: "Actions", head: null, right: true, cell: (transfer) => <TransferMenu transfer={transfer} /> },
        ]}
      />
      <SelectionBar label="Selected transfers" count={selection.chosen.length}>
        <TransferButtons small transfers={selection.chosen} onDone={selection.clear} />
      </SelectionBar>
    </>
  );
}
