import { page } from "@/app/_server/guarded-page";
import { MailboxLink } from "@/components/queues/mailbox-link";
import { ExportLinks } from "@/components/transfers/export-links";
import { StepList } from "@/components/transfers/step-list";
import { TransferButtons } from "@/components/transfers/transfer-buttons";
import { TransferBadge, TransferProgress } from "@/components/transfers/transfer-state";
import { Card, Facts, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { getTransfer } from "@/lib/links/transfers/read-transfers";
import { formatSize } from "@/lib/platform/words";

export default page<{ id: string }>("transfers.read", async (ctx, { params }) => {
  const { attempts, files, waitingFor, ...transfer } = await getTransfer(ctx, params);
  const { id, link, direction, state, note, entryNumber, endedAt } = transfer;
  const facts = {
    Link: link.removed ? `${link.name} (removed)` : <Link href={pathTo.link(link.id)}>{link.name}</Link>,
    Mailbox: <MailboxLink code={transfer.mailbox} />,
    [direction === "push" ? "Entry" : "Trigger"]: entryNumber && (
      <Link href={pathTo.entry(entryNumber)}>{entryNumber}</Link>
    ),
    "Asked by": direction === "pull" && !entryNumber && (transfer.askedBy ?? "The schedule"),
    Name: transfer.name,
    Size: transfer.size !== null && <TransferProgress transfer={transfer} />,
    Queued: <Time at={transfer.createdAt} />,
    "Receipt due": state === "awaiting" && <Time at={transfer.dueAt} />,
    Ended: endedAt && <Time at={endedAt} />,
  };
  return (
    <>
      <PageHeader
        title={`Transfer ${id}`}
        parent={{ href: "/transfers", label: "Transfers" }}
        badges={<TransferBadge transfer={transfer} />}
      >
        <ExportLinks href={`/api/v1/transfers/${id}/log`} what="Log" />
        <TransferButtons transfers={[transfer]} />
      </PageHeader>
      {note && state !== "running" && (
        <Notice tone={state === "failed" ? "bad" : state === "queued" ? "warn" : "info"}>{note}</Notice>
      )}
      {waitingFor && <Notice tone="info">{waitingFor}</Notice>}
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="grid grid-cols-1 gap-4">
          {files.length > 0 && (
            <Card title="Collected">
              <Table
                label="Collected files"
                rows={files}
                keyOf={({ fileId }) => fileId}
                columns={[
                  {
                    title: "File",
                    wraps: true,
                    cell: ({ fileId, name }) => <Link href={pathTo.file(fileId)}>{name}</Link>,
                  },
                  { title: "Size", right: true, cell: ({ size }) => formatSize(size) },
                ]}
              />
            </Card>
          )}
          {attempts.map(({ number, startedAt, fault, steps, lines }, at) => (
            <Card
              key={number}
              title={`Attempt ${number}`}
              aside={
                <span className="text-xs text-soft">
                  <Time at={startedAt} />
                </span>
              }
              padded
            >
              {fault && (at > 0 || fault !== note) && <p className="wrap-anywhere text-bad">{fault}</p>}
              <StepList steps={steps} lines={lines} open={at === 0} />
            </Card>
          ))}
          {attempts.length === 0 && (
            <Card title="Attempts" padded>
              <p className="text-soft">
                {transfer.tries > 0 ? "Their logs are kept for 90 days." : "It has not been tried."}
              </p>
            </Card>
          )}
        </div>
        <Card title={direction === "push" ? "Push" : "Pull"} padded>
          <Facts facts={facts} />
        </Card>
      </div>
    </>
  );
});
