import { Download, Printer } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { As2Evidence } from "@/components/as2/message-list";
import { EvidenceButtons } from "@/components/evidence/evidence-buttons";
import { LegalHoldNotices } from "@/components/evidence/legal-holds";
import { PurgedContent } from "@/components/evidence/purged-content";
import { FileBadges } from "@/components/files/file-badges";
import { FileFacts } from "@/components/files/file-facts";
import { Acknowledgements, FileNotices } from "@/components/files/file-story";
import { Timeline } from "@/components/files/timeline";
import { HoldList } from "@/components/holds/hold-list";
import { StoredContent } from "@/components/inspector/stored-content";
import { ConnectionTable } from "@/components/listeners/connection-table";
import { TaskList } from "@/components/overview/task";
import { EntryTable } from "@/components/queues/entry-table";
import { FileOrders } from "@/components/trade/order-table";
import { FileTransfers } from "@/components/transfers/file-transfers";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/viewer";
import { listTransfers } from "@/lib/links/transfers/read-transfers";
import { listConnectionsOfFile } from "@/lib/listeners/operator/connections";
import { listAs2Messages } from "@/lib/mail/as2/read-messages";
import { fileTitle, outcomeOf } from "@/lib/mail/files/file-words";
import { getFile, SHOWN } from "@/lib/mail/files/get-file";
import { listHolds } from "@/lib/mail/holds/list-holds";
import { legalHoldsOn } from "@/lib/oversight/evidence/legal-holds";
import { can } from "@/lib/platform/access/roles";
import { listOrders } from "@/lib/trade/orders/list-orders";
import { drawShare } from "./share";

const HOLDS_SHOWN = 5;

const placeIn = (text = ""): number | undefined => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);

export default page<{ id: string }>("mailboxes.read", async (ctx, { params, query }) => {
  if (!can(ctx.actor, "mail.read")) return drawShare(ctx, params);
  const file = await getFile(ctx, params);
  const { timeline, entries, ...content } = file;
  const [holds, connections, as2, transfers, orders, legalHolds] = await Promise.all([
    listHolds(ctx, { fileId: file.id, limit: HOLDS_SHOWN }),
    listConnectionsOfFile(ctx, file.id),
    listAs2Messages(ctx, { fileId: file.id, limit: 10 }),
    listTransfers(ctx, { file: file.id }),
    listOrders(ctx, { fileId: file.id, limit: 5 }),
    legalHoldsOn(ctx, { kind: "file", id: file.id }),
  ]);
  const marked = entries.find(({ number }) => String(number) === query.entry);
  const firstSegment =
    placeIn(query.segment) ?? file.interchanges.find(({ position }) => position === marked?.interchange)?.firstSegment;
  const firstRecord = placeIn(query.record);
  return (
    <>
      <PageHeader
        parent={{ href: "/files", label: "Files" }}
        title={fileTitle(file)}
        badges={<FileBadges {...file} outcome={outcomeOf(holds.items.length > 0, entries.length > 0)} />}
        summary={
          <>
            From {file.mailbox?.partner.name ?? "Postroom"}, <Time at={file.receivedAt} />
          </>
        }
      >
        {file.view === "Pages" && (
          <a href={`/api/v1/files/${file.id}/pdf`} download className={buttonStyle()}>
            <Printer /> Download as PDF
          </a>
        )}
        <EvidenceButtons kind="file" id={file.id} purged={!!file.purgedAt} />
        {!file.purgedAt && (
          <a href={`/api/v1/files/${file.id}/content`} download className={buttonStyle()}>
            <Download /> Download original
          </a>
        )}
      </PageHeader>
      <LegalHoldNotices on="file" holds={legalHolds} />
      <FileNotices file={file} />
      {holds.items.length > 0 && (
        <Card>
          <TaskList>
            <HoldList holds={holds.items} />
          </TaskList>
          {holds.next && (
            <Link href={`/held?fileId=${file.id}`} className="block border-t px-4 py-2 link">
              More of this file is held
            </Link>
          )}
        </Card>
      )}
      {entries.length > 0 && (
        <Card title="Deliveries" aside={entries.length === SHOWN.entries && `The first ${SHOWN.entries}`}>
          <div className="max-h-72 overflow-y-auto">
            <EntryTable
              label="Deliveries"
              entries={entries}
              view="file"
              marked={entries.length > 1 ? marked?.number : undefined}
            />
          </div>
        </Card>
      )}
      <FileOrders fileId={file.id} {...orders} />
      <FileTransfers transfers={transfers.items} />
      <Acknowledgements file={file} />
      {file.purgedAt ? (
        <PurgedContent at={file.purgedAt} />
      ) : (
        <StoredContent
          key={`${file.id} ${firstSegment} ${firstRecord}`}
          file={content}
          {...{ firstSegment, firstRecord }}
        />
      )}
      <As2Evidence messages={as2} />
      {connections.length > 0 && (
        <Card title="Connections">
          <ConnectionTable label="Connections" connections={connections} />
        </Card>
      )}
      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        <FileFacts file={file} />
        <Timeline events={timeline} note={timeline.length === SHOWN.events && `The latest ${SHOWN.events} events.`} />
      </div>
    </>
  );
});
