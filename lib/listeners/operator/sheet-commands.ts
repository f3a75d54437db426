import type { PortListener, ViewName } from "../names";

export const CERTIFICATE_FILE = "postroom-ftps.pem";

export interface Example {
  /** What it does. */
  title: string;
  command: string;
}

export interface Reach {
  host: string;
  ports: Record<PortListener, number>;
  /** No client trusts the certificate until it is given it. */
  selfSigned: boolean;
}

interface Folders {
  /** What a file is put in, and under which name. */
  send: string;
  file: string;
  /** Where the receiver is named, if the view has a way to. */
  sendTo?: string;
  fetch: string;
}

const FOLDERS: Record<ViewName, Folders> = {
  mailbox: { send: "fromdata", file: "order.edi", sendTo: "RECEIVER/ORDERS", fetch: "" },
  folders: { send: "outbox", file: "order.edi", sendTo: "outbox/RECEIVER", fetch: "inbox" },
};

/** For a POSIX shell, to which a mailbox code's `#` and an IPv6 address's brackets mean something. */
function word(text: string): string {
  return /^[\w.:@/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Commands that need only the password, for which each one asks. */
export function sheetCommands({ host, ports, selfSigned }: Reach, mailbox: string, view: ViewName): Example[] {
  const { send, file, sendTo, fetch } = FOLDERS[view];
  const server = host.includes(":") ? `[${host}]` : host;
  const url = (folder: string): string => word(`ftp://${server}:${ports.ftp}/${folder}${folder && "/"}`);
  const curl = `curl --ssl-reqd${selfSigned ? ` --cacert ${CERTIFICATE_FILE}` : ""} --user ${word(mailbox)}`;
  const trust = selfSigned ? ` set ssl:ca-file ${CERTIFICATE_FILE};` : "";
  const sftp = (...lines: string[]): string =>
    [`sftp -P ${ports.sftp} ${word(`${mailbox}@${server}`)} <<'END'`, ...lines, "END"].join("\n");
  const everything = `${fetch}${fetch && "/"}*`;
  return [
    { title: "Send by SFTP", command: sftp(`cd ${send}`, `put ${file}`) },
    { title: "Fetch everything that is waiting, by SFTP", command: sftp(`mget ${everything}`) },
    { title: "Send by FTP over TLS", command: `${curl} --upload-file ${file} ${url(send)}` },
    ...(sendTo
      ? [
          {
            title: "Send to the mailbox that you put for RECEIVER",
            command: `${curl} --upload-file ${file} ${url(sendTo)}`,
          },
        ]
      : []),
    { title: "See what is waiting", command: `${curl} --list-only ${url(fetch)}` },
    {
      title: "Fetch everything that is waiting, by FTP over TLS",
      command: `lftp -u ${word(mailbox)} -e 'set ftp:ssl-force yes;${trust} mget ${everything}; bye' ${url("")}`,
    },
  ];
}
