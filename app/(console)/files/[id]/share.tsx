import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { FileBadges } from "@/components/files/file-badges";
import { FindingNote } from "@/components/files/finding-note";
import { EntryTable } from "@/components/queues/entry-table";
import { MailboxLink, MailboxLinks } from "@/components/queues/mailbox-link";
import { FileOrders } from "@/components/trade/order-table";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, Facts, Mono, PageHeader } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/viewer";
import { fileTitle, formatName, mainMessageType } from "@/lib/mail/files/file-words";
import { getFileShare } from "@/lib/mail/own/get-share";
import { HUB_CODE } from "@/lib/partners/schemas";
import type { Context } from "@/lib/platform/context";
import { formatSize } from "@/lib/platform/words";
import { listOrders } from "@/lib/trade/orders/list-orders";

const FINDINGS_SHOWN = 100;

/** A file's page for a partner, which has only the partner's own share of it. */
export async function drawShare(ctx: Context, params: { id: string }): Promise<ReactNode> {
  const file = await getFileShare(ctx, params);
  const { id, entries, held, findings, destinations } = file;
  return (
    <>
      <PageHeader parent={{ href: "/files", label: "Files" }} title={fileTitle(file)} badges={<FileBadges {...file} />}>
        {file.downloadable && (
          <a href={`/api/v1/files/${id}/content`} download className={buttonStyle()}>
            <Download /> Download original
          </a>
        )}
      </PageHeader>
      {held.map((hold) => (
        <Notice key={hold.id} tone="bad">
          {hold.interchange === null ? "Held." : `Its interchange ${hold.interchange + 1} is held.`} {hold.reason}
        </Notice>
      ))}
      {entries.length > 0 && (
        <Card title="In your mailboxes">
          <EntryTable label="Entries" entries={entries} view="file" />
        </Card>
      )}
      <FileOrders fileId={id} {...await listOrders(ctx, { fileId: id, limit: 5 })} />
      {findings.length > 0 && (
        <Card title="Findings" aside={findings.length > FINDINGS_SHOWN && `The first ${FINDINGS_SHOWN}`}>
          <div className="grid gap-1.5 p-4">
            {findings.slice(0, FINDINGS_SHOWN).map((finding, at) => (
              <FindingNote key={at} finding={finding} />
            ))}
          </div>
        </Card>
      )}
      <Card title="Details" padded>
        <Facts
          facts={{
            Number: id,
            From: <MailboxLink code={file.mailbox ?? HUB_CODE} />,
            To: destinations.length > 0 && <MailboxLinks codes={destinations} />,
            Received: <Time at={file.receivedAt} />,
            Content: `${formatName(file.format)} ${mainMessageType(file.messageTypes)}`,
            Size: formatSize(file.size),
            "SHA-256": file.sha256 && <Mono>{file.sha256}</Mono>,
          }}
        />
      </Card>
    </>
  );
}
