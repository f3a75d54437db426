import { page } from "@/app/_server/guarded-page";
import { Activity, DisconnectButton } from "@/components/listeners/connection-table";
import { Transcript } from "@/components/listeners/transcript";
import { MailboxLink } from "@/components/queues/mailbox-link";
import { Badge } from "@/components/ui/badge";
import { Card, Facts, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { withQuery } from "@/components/ui/links";
import { Time } from "@/components/ui/viewer";
import { LISTENERS } from "@/lib/listeners/names";
import { getConnection } from "@/lib/listeners/operator/connections";
import { readSettings } from "@/lib/platform/settings/settings";
import { formatSize } from "@/lib/platform/words";

export default page<{ id: string }>("connections.read", async (ctx, { params }) => {
  const [{ lines, ...connection }, { timeZone }] = await Promise.all([getConnection(ctx, params), readSettings(ctx)]);
  const { id, listener, encrypted, mailbox, address, startedAt, endedAt, bytesIn, bytesOut } = connection;
  const facts = {
    Mailbox: mailbox ? <MailboxLink code={mailbox} /> : "It did not log in",
    Listener: `${LISTENERS[listener].label}, ${encrypted ? "encrypted" : "not encrypted"}`,
    Address: <Link href={withQuery("/connections/past", { address })}>{address}</Link>,
    Started: <Time at={startedAt} />,
    Ended: endedAt && <Time at={endedAt} />,
    Sent: bytesIn > 0 && formatSize(bytesIn),
    Fetched: bytesOut > 0 && formatSize(bytesOut),
    Status: <Activity connection={connection} />,
  };
  return (
    <>
      <PageHeader
        parent={{ href: endedAt ? "/connections/past" : "/connections", label: "Connections" }}
        title={`Connection ${id}`}
        badges={!endedAt && <Badge tone="good">Open</Badge>}
      >
        <DisconnectButton connection={connection} />
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <Card title="Transcript" aside={<span className="text-xs text-soft">Passwords are never kept</span>}>
          {lines.length > 0 ? (
            <Transcript lines={lines} timeZone={timeZone} />
          ) : (
            <p className="p-4 text-soft">Nothing was said.</p>
          )}
        </Card>
        <Card title="Details" padded>
          <Facts facts={facts} />
        </Card>
      </div>
    </>
  );
});
