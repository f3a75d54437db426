import type { ReactNode } from "react";
import { FAILURES_TO_LOCK } from "@/lib/listeners/guard/schemas";
import { VIEWS } from "@/lib/listeners/names";
import type { ConnectionSheet, MailboxSheet } from "@/lib/listeners/operator/connection-sheet";
import { CERTIFICATE_FILE, type Example } from "@/lib/listeners/operator/sheet-commands";
import { Card, Facts, Mono } from "../ui/layout";
import { Time } from "../ui/viewer";

function Command({ example: { title, command } }: { example: Example }): ReactNode {
  return (
    <figure className="grid break-inside-avoid gap-1">
      <figcaption className="text-soft">{title}</figcaption>
      <pre className="rounded-md border bg-page px-3 py-2 font-mono text-xs wrap-anywhere whitespace-pre-wrap select-all">
        {command}
      </pre>
    </figure>
  );
}

function Server({ sheet }: { sheet: ConnectionSheet }): ReactNode {
  const { host, ports, passivePorts, hostKeys, certificate, selfSigned, knownHosts } = sheet;
  const facts = {
    Host: <Mono>{host}</Mono>,
    SFTP: `Port ${ports.sftp}, with the password or a public key that you send us`,
    "FTP over TLS": `Port ${ports.ftp} (explicit), or ${ports.ftps} (implicit)`,
    "Passive ports": passivePorts && `${passivePorts.from} to ${passivePorts.to}`,
    "Host keys": hostKeys.map(({ type, fingerprint }) => (
      <p key={type}>
        <Mono>{fingerprint}</Mono> <span className="text-xs text-soft">{type}</span>
      </p>
    )),
    Certificate: (
      <>
        <Mono>{certificate.fingerprint}</Mono>
        <p className="text-xs text-soft">
          SHA-256.{selfSigned && ` It is our own, and comes with this sheet as ${CERTIFICATE_FILE}.`}
        </p>
      </>
    ),
  };
  return (
    <Card title="The server" padded>
      <Facts facts={facts} />
      <Command example={{ title: "The line for your known_hosts file", command: knownHosts }} />
    </Card>
  );
}

function Mailbox({
  sheet,
  mailbox,
  more,
}: {
  sheet: ConnectionSheet;
  mailbox: MailboxSheet;
  more: ReactNode;
}): ReactNode {
  const { mailbox: code, view, plain, allow, passwordExpiresAt, folders, commands } = mailbox;
  const facts = {
    "User name": <Mono>{code}</Mono>,
    Password: `Sent apart from this sheet. ${FAILURES_TO_LOCK} wrong ones in a row lock the mailbox.`,
    "It expires": passwordExpiresAt && <Time at={passwordExpiresAt} />,
    "You will see": `${VIEWS[view].label}: ${VIEWS[view].summary}`,
    Folders: Object.keys(folders).length > 0 && (
      <ul className="grid gap-1">
        {Object.entries(folders).map(([names, use]) => (
          <li key={names}>
            <Mono>{names}</Mono>: {use}.
          </li>
        ))}
      </ul>
    ),
    "Connect from": allow.length > 0 && <Mono>{allow.join(", ")}</Mono>,
    Unencrypted: plain
      ? `FTP on port ${sheet.ports.ftp}, and the terminal: telnet ${sheet.host} ${sheet.ports.terminal}, then LOGIN and HELP`
      : "Not allowed",
  };
  return (
    <>
      <Card title={`Mailbox ${code}`} padded>
        <Facts facts={facts} />
        {commands.map((example) => (
          <Command key={example.title} example={example} />
        ))}
      </Card>
      {more}
    </>
  );
}

/** Written to the partner. `more` adds to a mailbox's part. */
export function Sheet({ sheet, more }: { sheet: ConnectionSheet; more(mailbox: string): ReactNode }): ReactNode {
  return (
    <div className="grid max-w-4xl grid-cols-1 gap-4">
      <p className="hidden text-lg font-semibold print:block">Connection sheet for {sheet.partner}</p>
      <Server sheet={sheet} />
      {sheet.mailboxes.map((mailbox) => (
        <Mailbox key={mailbox.mailbox} sheet={sheet} mailbox={mailbox} more={more(mailbox.mailbox)} />
      ))}
    </div>
  );
}
