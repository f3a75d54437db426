"use client";

import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { counted, formatSize } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { useSelection } from "../ui/selection";
import { type Column, Table } from "../ui/table";
import { Time } from "../ui/viewer";
import { BulkControls, RowControls } from "./entry-controls";
import { EntryStatus } from "./entry-status";
import { MailboxLink, Route } from "./mailbox-link";
import { PickupDialog } from "./pickup-dialog";
import { useEntryActions } from "./use-entry-actions";

const NUMBER: Column<EntryView> = {
  title: "Entry",
  cell: ({ number, fileId }) =>
    fileId ? <Link href={withQuery(pathTo.file(fileId), { entry: number })}>{number}</Link> : number,
};

const NAME: Column<EntryView> = {
  title: "Name",
  cell: ({ name, test, errorCount }) => (
    <span className="flex flex-wrap items-center gap-x-1.5 font-medium">
      {name}
      {test && <Badge>Test</Badge>}
      {errorCount > 0 && <Badge tone="bad">{counted(errorCount, "error")}</Badge>}
    </span>
  ),
};

const SOURCE: Column<EntryView> = { title: "Source", cell: ({ source }) => <MailboxLink code={source} /> };

const ROUTE: Column<EntryView> = {
  title: "Source, destination",
  cell: ({ source, destination }) => <Route from={source} to={[destination]} />,
};

const DATES: Column<EntryView> = {
  title: "Created, completed",
  cell: ({ createdAt, completedAt, completedBy }) => (
    <span className="grid text-xs" title={`By ${completedBy}`}>
      <span className="text-soft">
        <Time at={createdAt} />
      </span>
      <Time at={completedAt} />
    </span>
  ),
};

interface EntryTableProps {
  label: string;
  entries: EntryView[];
  /** One mailbox's pending queue, several mailboxes', a done log, or the deliveries of one file. */
  view: "queue" | "queues" | "done" | "file";
  /** The number of an entry to point out. */
  marked?: number;
}

export function EntryTable({ label, entries, view, marked }: EntryTableProps): ReactNode {
  const selection = useSelection(
    entries,
    ({ number }) => number,
    ({ number }) => `entry ${number}`,
  );
  const [pickup, setPickup] = useState<number[]>();
  const controls = { ...useEntryActions(selection.clear), onPickup: setPickup };
  const inQueue = view !== "file";
  return (
    <>
      <Table
        label={label}
        rows={entries}
        keyOf={({ number }) => number}
        marked={(entry) => selection.has(entry) || entry.number === marked}
        columns={[
          inQueue && selection.column,
          NUMBER,
          NAME,
          inQueue && { title: "Reference", spare: view === "done", cell: ({ reference }) => <Mono>{reference}</Mono> },
          view === "queue" ? SOURCE : ROUTE,
          { title: "Status", cell: (entry) => <EntryStatus entry={entry} /> },
          inQueue && {
            title: "Size",
            right: true,
            spare: true,
            cell: ({ size }) => <span className="text-soft">{formatSize(size)}</span>,
          },
          inQueue && (view === "done" ? DATES : { title: "Created", cell: ({ createdAt }) => <Time at={createdAt} /> }),
          { title: "Actions", head: null, cell: (entry) => <RowControls entry={entry} {...controls} /> },
        ]}
      />
      <BulkControls entries={selection.chosen} {...controls} />
      {pickup && <PickupDialog numbers={pickup} act={controls.act} onClose={() => setPickup(undefined)} />}
    </>
  );
}
