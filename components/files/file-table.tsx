import type { ReactNode } from "react";
import { fileTitle, formatName, mainMessageType } from "@/lib/mail/files/file-words";
import type { FileSummary } from "@/lib/mail/files/list-files";
import { HUB_CODE } from "@/lib/partners/schemas";
import { formatSize } from "@/lib/platform/words";
import { Route } from "../queues/mailbox-link";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { type Column, Table } from "../ui/table";
import { Time } from "../ui/viewer";
import { FileBadges } from "./file-badges";

const COLUMNS: Column<FileSummary>[] = [
  { title: "File", cell: ({ id }) => <span className="text-soft">{id}</span> },
  { title: "Name", wraps: true, cell: (file) => <Link href={pathTo.file(file.id)}>{fileTitle(file)}</Link> },
  {
    title: "Content",
    cell: ({ format, messageTypes }) => (
      <span className="flex gap-x-1.5 max-xl:flex-col xl:items-baseline">
        {mainMessageType(messageTypes)} <span className="text-xs text-soft">{formatName(format)}</span>
      </span>
    ),
  },
  { title: "From, to", cell: ({ mailbox, destinations }) => <Route from={mailbox ?? HUB_CODE} to={destinations} /> },
  { title: "Status", cell: (file) => <FileBadges {...file} /> },
  {
    title: "Size",
    right: true,
    spare: true,
    cell: ({ size }) => <span className="text-soft">{formatSize(size)}</span>,
  },
  { title: "Received", cell: ({ receivedAt }) => <Time at={receivedAt} /> },
];

export function FileTable({ files }: { files: FileSummary[] }): ReactNode {
  return <Table label="Files" rows={files} columns={COLUMNS} keyOf={({ id }) => id} />;
}
