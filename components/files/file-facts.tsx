import type { ReactNode } from "react";
import { formatName } from "@/lib/mail/files/file-words";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { type Channel, CHANNEL_WORDS } from "@/lib/mail/intake/schemas";
import { counted, formatSize } from "@/lib/platform/words";
import { pathToProfile } from "../profiles/rule-words";
import { MailboxLink } from "../queues/mailbox-link";
import { Card, Facts, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Time } from "../ui/viewer";

function Profiles({ file }: { file: FileDetail }): ReactNode {
  if (file.profiles.length === 0)
    return file.checkPending ? "Not known until it is checked" : "None: the standard alone";
  return file.profiles.map(({ id, name, mailbox }, at) => (
    <p key={at}>
      <Link href={pathToProfile(id)} className="link underline">
        {name}
      </Link>
      , {mailbox ? `chosen for ${mailbox}` : "suggested by the file"}
    </p>
  ));
}

export function FileFacts({ file }: { file: FileDetail }): ReactNode {
  const { mailbox, size } = file;
  const facts = {
    Number: file.id,
    From: mailbox && (
      <span className="flex flex-wrap items-baseline gap-x-2">
        <Link href={pathTo.partner(mailbox.partner.id)}>{mailbox.partner.name}</Link>{" "}
        <MailboxLink code={mailbox.code} />
      </span>
    ),
    Routing: mailbox && (file.addressedTo ? `Addressed to ${file.addressedTo}` : "From the data"),
    How: CHANNEL_WORDS[file.channel as Channel],
    "Sent by": mailbox && `${file.sentBy}${file.address ? ` at ${file.address}` : ""}`,
    Received: <Time at={file.receivedAt} />,
    Format: file.format === "binary" ? "Binary" : `${formatName(file.format)}, ${file.encoding.toUpperCase()}`,
    Profile: file.segmentCount > 0 && <Profiles file={file} />,
    Size: size < 1024 ? counted(size, "byte") : `${formatSize(size)} (${counted(size, "byte")})`,
    Feedback: file.feedback,
    "SHA-256": <Mono>{file.sha256}</Mono>,
  };
  return (
    <Card title="Details" padded>
      <Facts facts={facts} />
    </Card>
  );
}
