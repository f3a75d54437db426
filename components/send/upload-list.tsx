import type { ReactNode } from "react";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { counted, formatSize } from "@/lib/platform/words";
import { MailboxLink } from "../queues/mailbox-link";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";
import { Progress } from "../ui/progress";
import { useCan } from "../ui/viewer";
import type { Upload } from "./use-uploads";

const PARTS_SHOWN = 5;

function Outcome({ receipt: { fileId, entries, held } }: { receipt: Receipt }): ReactNode {
  const isStaff = useCan("mail.read");
  const hidden = [entries, held].reduce((sum, parts) => sum + Math.max(0, parts.length - PARTS_SHOWN), 0);
  return (
    <>
      {entries.slice(0, PARTS_SHOWN).map(({ number, destination, errorCount }) => (
        <Notice key={number} tone={errorCount > 0 ? "warn" : "good"}>
          Delivered to <MailboxLink code={destination}>{destination}</MailboxLink> as{" "}
          {isStaff ? <Link href={pathTo.entry(number)}>entry {number}</Link> : `entry ${number}`}
          {errorCount > 0 && `, with ${counted(errorCount, "error")}`}.
        </Notice>
      ))}
      {held.slice(0, PARTS_SHOWN).map(({ id, reason }) => (
        <Notice key={id} tone="bad">
          Held. {reason} {isStaff && <Link href={pathTo.file(fileId)}>See the remedies</Link>}
        </Notice>
      ))}
      {hidden > 0 && (
        <p className="text-soft">
          In all, {entries.length} delivered and {held.length} held.
        </p>
      )}
    </>
  );
}

export function UploadList({ uploads }: { uploads: Upload[] }): ReactNode {
  return (
    <Card title="Sent from this page">
      {uploads.length === 0 && (
        <p className="p-4 text-soft">Each file shows here with where it went, or why it is held.</p>
      )}
      <ul className="divide-y">
        {uploads.map(({ key, filename = "Pasted text", body, sent, receipt, error, cancel }) => (
          <li key={key} className="grid gap-2 px-4 py-3">
            <div className="flex min-h-7 items-center gap-2">
              <span className="min-w-0 font-medium wrap-anywhere">
                {receipt ? <Link href={pathTo.file(receipt.fileId)}>{filename}</Link> : filename}
              </span>
              <span className="flex-1 text-xs whitespace-nowrap text-soft">{formatSize(body.size)}</span>
              {!receipt && !error && sent < body.size && (
                <Button small variant="quiet" onClick={cancel}>
                  Cancel
                </Button>
              )}
            </div>
            {receipt ? (
              <Outcome receipt={receipt} />
            ) : error ? (
              <Notice tone="bad">{error}</Notice>
            ) : (
              <Progress label={`Sending ${filename}`} done={sent} total={body.size} />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
