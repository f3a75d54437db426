import type { PortListener } from "../names";
import type { Recipe } from "./sheet-recipes";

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

/** For a POSIX shell, to which a mailbox code's `#` and an IPv6 address's brackets mean something. */
function word(text: string): string {
  return /^[\w.:@/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function confirmation({ fetch, confirm }: Recipe): { title: string; line: string } | undefined {
  if (!confirm) return undefined;
  const title = "Say that you have the file that you put for NAME";
  if (confirm === "delete") return { title, line: `rm ${fetch}/NAME` };
  return { title, line: `rename ${fetch}/NAME.${confirm === "E" ? "C" : "Z"}EP ${fetch}/NAME.${confirm}EP` };
}

/** Commands that need only the password, for which each one asks. */
export function sheetCommands({ host, ports, selfSigned }: Reach, mailbox: string, recipe: Recipe): Example[] {
  const { send, file, names, sendTo, fetch, ready = `${fetch}${fetch && "/"}*`, confirm } = recipe;
  const server = host.includes(":") ? `[${host}]` : host;
  const url = (folder: string, name = ""): string =>
    word(`ftp://${server}:${ports.ftp}/${folder}${folder && "/"}${encodeURIComponent(name)}`);
  const curl = `curl --ssl-reqd${selfSigned ? ` --cacert ${CERTIFICATE_FILE}` : ""} --user ${word(mailbox)}`;
  const trust = selfSigned ? ` set ssl:ca-file ${CERTIFICATE_FILE};` : "";
  const sftp = (...lines: string[]): string =>
    [`sftp -P ${ports.sftp} ${word(`${mailbox}@${server}`)} <<'END'`, ...lines, "END"].join("\n");
  const put = names ? [`put ${file} ${word(names[0])}`, `rename ${names.map(word).join(" ")}`] : [`put ${file}`];
  const rename = names ? ` --quote '-RNFR ${names[0]}' --quote '-RNTO ${names[1]}'` : "";
  const taking = confirmation(recipe);
  const mget = confirm === "delete" ? "mget -E" : "mget";
  return [
    { title: "Send by SFTP", command: sftp(`cd ${send}`, ...put) },
    { title: "Fetch everything that is waiting, by SFTP", command: sftp(`mget ${ready}`) },
    ...(taking ? [{ title: taking.title, command: sftp(taking.line) }] : []),
    { title: "Send by FTP over TLS", command: `${curl} --upload-file ${file}${rename} ${url(send, names?.[0])}` },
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
      // Given a URL, lftp would connect before it had these settings.
      command: `lftp -p ${ports.ftp} -u ${word(mailbox)} -e 'set ftp:ssl-force yes;${trust} set xfer:clobber yes; ${mget} ${ready}; bye' ${word(host)}`,
    },
  ];
}
