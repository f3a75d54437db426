import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { EvidencePart, MessageView } from "@/lib/mail/as2/read-messages";
import { MESSAGE_STATES } from "@/lib/mail/as2/states";
import type { Page } from "@/lib/platform/paging";
import { Badge } from "../ui/badge";
import { buttonStyle } from "../ui/button-style";
import { Card, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { Time } from "../ui/viewer";
import { describeWrapping, MESSAGES_PATH } from "./words";

const PART_WORDS: Record<EvidencePart, string> = { message: "Message", receipt: "Receipt", certificate: "Certificate" };

function receiptWords({ direction, parts, receiptSigned, receiptLater, receiptAt }: MessageView): string {
  if (!parts.includes("receipt")) return direction === "in" ? "No receipt was asked for" : "No receipt has come";
  const kind = `${receiptLater ? "Asynchronous" : "Synchronous"} receipt`;
  if (direction === "out") return `${kind}${parts.includes("certificate") ? ", signed" : ""}`;
  return `${kind}${receiptSigned ? ", signed" : ""}${receiptAt ? "" : ", not posted yet"}`;
}

export function MessageList({ messages, onFilePage }: { messages: MessageView[]; onFilePage?: boolean }): ReactNode {
  return (
    <ul aria-label="AS2 messages" className="divide-y">
      {messages.map((message) => {
        const { id, direction, state, mailbox, fileId, transferId, note, receiptFault, mic, parts } = message;
        const { words, tone } = MESSAGE_STATES[state];
        return (
          <li key={id} className="flex flex-wrap items-start gap-x-3 gap-y-2 px-4 py-2.5">
            <div className="grid min-w-0 flex-1 basis-72 gap-1 wrap-anywhere">
              <p className="flex flex-wrap items-center gap-x-2">
                <span className="font-medium">
                  {direction === "in" ? "From" : "To"} <Link href={pathTo.mailbox(mailbox)}>{mailbox}</Link>
                </span>
                <Badge tone={tone}>{words}</Badge>
                {direction === "out" && !transferId && <Badge>Test</Badge>}
                {fileId && !onFilePage && <Link href={pathTo.file(fileId)}>File {fileId}</Link>}
                {transferId && <Link href={pathTo.transfer(transferId)}>Transfer {transferId}</Link>}
                <span className="text-xs text-soft">
                  <Time at={message.createdAt} />
                </span>
              </p>
              {note && <p>{note}</p>}
              {receiptFault && <p className="text-bad">Its receipt could not be posted. {receiptFault}</p>}
              <p className="text-xs text-soft">
                {state !== "refused" && `${describeWrapping(message)}. `}
                {receiptWords(message)}.
              </p>
              <p className="text-soft">
                <Mono>{`${message.as2From} to ${message.as2To} <${message.messageId}>${mic ? ` MIC ${mic}` : ""}`}</Mono>
              </p>
            </div>
            <div className="flex flex-wrap gap-1.5">
              {parts.map((part) => (
                <a
                  key={part}
                  href={`/api/v1/as2/messages/${id}/${part}`}
                  download
                  className={buttonStyle({ small: true })}
                >
                  <Download /> {PART_WORDS[part]}
                </a>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

/** For a file's page, from `listAs2Messages` with its id. */
export function As2Evidence({ messages: { items, next } }: { messages: Page<MessageView> }): ReactNode {
  if (items.length === 0) return null;
  const more = next && <Link href={withQuery(MESSAGES_PATH, { fileId: items[0]!.fileId })}>All its messages</Link>;
  return (
    <Card title="AS2 evidence" aside={more}>
      <MessageList messages={items} onFilePage />
    </Card>
  );
}
