import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { disconnectAction } from "@/app/_actions/listeners";
import { LISTENERS } from "@/lib/listeners/names";
import type { ConnectionView } from "@/lib/listeners/operator/connections";
import { counted, formatSize } from "@/lib/platform/words";
import { MailboxLink } from "../queues/mailbox-link";
import { Act } from "../ui/act";
import { Badge } from "../ui/badge";
import { Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Progress } from "../ui/progress";
import { type Column, Table } from "../ui/table";
import { Time } from "../ui/viewer";

export function DisconnectButton({ connection, small }: { connection: ConnectionView; small?: boolean }): ReactNode {
  const { id, mailbox, address, endedAt } = connection;
  const ask = {
    title: `Disconnect ${mailbox ?? address}?`,
    description: "A file that is cut off is not delivered, and an entry that is being fetched stays pending.",
    danger: true,
  };
  return (
    !endedAt && (
      <Act action={disconnectAction} input={{ id }} ask={ask} needs="connections.manage" small={small}>
        Disconnect
      </Act>
    )
  );
}

/** What it is doing now, or how it ended. */
export function Activity({ connection }: { connection: ConnectionView }): ReactNode {
  const { progress, ending, cutBy, violations, mailbox } = connection;
  if (progress) {
    const { direction, name, done, size } = progress;
    return (
      <div className="grid gap-1 py-1">
        <span>
          {direction === "in" ? "Sending" : "Fetching"} {name}: {formatSize(done)}
          {size !== undefined && ` of ${formatSize(size)}`}
        </span>
        {size !== undefined && <Progress label={name} done={done} total={size} />}
      </div>
    );
  }
  return (
    <>
      {violations > 0 && <Badge tone="warn">{counted(violations, "violation")}</Badge>}{" "}
      {ending && cutBy ? `Disconnected by ${cutBy}.` : (ending ?? (mailbox ? "Idle" : "Logging in"))}
    </>
  );
}

const COLUMNS: Column<ConnectionView>[] = [
  { title: "Number", cell: ({ id }) => <Link href={pathTo.connection(id)}>{id}</Link> },
  { title: "Started", cell: ({ startedAt }) => <Time at={startedAt} /> },
  {
    title: "Mailbox",
    cell: ({ mailbox }) => (mailbox ? <MailboxLink code={mailbox} /> : <span className="text-soft">None</span>),
  },
  {
    title: "Listener",
    cell: ({ listener, encrypted }) => (
      <span className="flex items-center gap-1.5">
        {LISTENERS[listener].label}
        {encrypted && <Lock role="img" aria-label="Encrypted" className="size-3 text-soft" />}
      </span>
    ),
  },
  { title: "Address", cell: ({ address }) => <Mono>{address}</Mono> },
  { title: "Sent", right: true, spare: true, cell: ({ bytesIn }) => bytesIn > 0 && formatSize(bytesIn) },
  { title: "Fetched", right: true, spare: true, cell: ({ bytesOut }) => bytesOut > 0 && formatSize(bytesOut) },
  { title: "Status", wraps: true, cell: (connection) => <Activity connection={connection} /> },
];

const ACTIONS: Column<ConnectionView> = {
  title: "Actions",
  head: null,
  right: true,
  cell: (connection) => <DisconnectButton connection={connection} small />,
};

export function ConnectionTable({ label, connections }: { label: string; connections: ConnectionView[] }): ReactNode {
  const columns = [...COLUMNS, connections.some(({ endedAt }) => !endedAt) && ACTIONS];
  return <Table label={label} rows={connections} columns={columns} keyOf={({ id }) => id} />;
}
