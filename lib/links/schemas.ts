import { z } from "zod";
import { EDITEUR_NAMES_REPEAT, namesMayRepeat } from "@/lib/mail/conventions/schemas";
import { mailboxCode } from "@/lib/partners/schemas";
import { addressProblem, parseRange } from "@/lib/platform/addresses";
import { choiceOf, id, line, optional, paragraph, wholeNumber } from "@/lib/platform/fields";
import { factsOf, KINDS } from "./kinds";
import { linkOptions } from "./options";

export const DEFAULT_QUEUE = "Standard";

/** The pin of a certificate that any trusted authority may vouch for. */
export const AUTHORITY = "authority";

const host = line(253)
  .toLowerCase()
  .transform((given) => given.replace(/^\[(.*)\]$/, "$1"))
  .superRefine((given, check) => {
    const fits = /^[\p{L}\p{N}_.-]*$/u.test(given) || (!given.includes("/") && parseRange(given));
    const message = fits ? addressProblem(given) : "Give a host name or an IP address, with no ftp:// and no port.";
    if (message) check.addIssue({ code: "custom", message });
  });

/** As `ssh-keygen -l` or `openssl x509 -fingerprint -sha256` prints it. */
const pin = line(120)
  .transform((given) =>
    /^([\da-f]{2}:?){32}$/i.test(given) ? given.replace(/(\w\w):?(?=\w)/g, "$1:").toUpperCase() : given,
  )
  .refine(
    (given) => /^(SHA256:[\w+/]{43}|([\dA-F]{2}:){31}[\dA-F]{2})$/.test(given) || given === AUTHORITY,
    `Give a SHA-256 fingerprint, or "${AUTHORITY}".`,
  );

const site = z.strictObject({
  /** This installation's own listener, for trials. */
  own: z.boolean().default(false),
  host: host.default(""),
  port: optional(wholeNumber(1, 65_535)),
  user: line(200).default(""),
  /** Left out, the stored one is kept, unless the site has moved. */
  password: optional(
    z
      .string()
      .max(1000)
      .regex(/^\P{Cc}*$/u, "Remove the line breaks or other control characters."),
  ),
  /** For SFTP. The password then opens the key, if it needs one. */
  privateKey: optional(paragraph(20_000)),
  folder: line(500).default(""),
  /** Left out, the server's first key is pinned. */
  pin: optional(pin),
});

export type SiteDetails = z.output<typeof site>;

const queueName = line(40).min(1, "Give the queue's name.");

const linkFields = z.strictObject({
  mailbox: mailboxCode,
  name: line(80).min(1, "Give the link a name."),
  kind: choiceOf(KINDS),
  queue: queueName.default(DEFAULT_QUEUE),
  push: z.boolean().default(false),
  pull: z.boolean().default(false),
  triggers: z.boolean().default(false),
  stopOnError: z.boolean().default(true),
  primary: site.nullable().default(null),
  secondary: site.nullable().default(null),
  options: linkOptions.prefault({}),
});

export type LinkDetails = z.output<typeof linkFields>;

/** Each fault by the path of its field. */
function* faultsOf(link: LinkDetails): Generator<[string, string]> {
  const { kind, push, pull, triggers, options } = link;
  const { folders, port, label } = factsOf(kind);
  if (!push && !pull && !triggers) yield ["push", "A link must push, pull or take trigger files."];
  if (pull && !folders) yield ["pull", `${label} cannot pull.`];
  if (triggers && !(folders && port)) yield ["triggers", "Trigger files need an FTP, FTPS or SFTP server."];
  if (!link.primary) yield ["primary", "Give the primary site."];
  for (const role of ["primary", "secondary"] as const) {
    const given = link[role];
    if (!given) continue;
    if (port && !given.own && !given.host) yield [`${role}.host`, "Give the server's name or address."];
    if (folders && port && (push || pull) && !given.user) yield [`${role}.user`, "Give the user name."];
    if (!port && !given.folder.startsWith("/")) yield [`${role}.folder`, "Give the folder's whole path, from /."];
    if (given.pin && given.pin.startsWith("SHA256:") !== (kind === "sftp")) {
      yield [`${role}.pin`, kind === "sftp" ? "A host key's starts with SHA256:" : "A certificate's is 32 hex pairs."];
    }
  }
  const { naming, template, pushFolder, pullFolder } = options;
  if (naming === "editeur" && namesMayRepeat(template)) yield ["options.template", EDITEUR_NAMES_REPEAT];
  if ((naming === "template" || naming === "editeur") && push && pull && pushFolder === pullFolder) {
    yield ["options.pullFolder", "Pull from another folder than the one pushed to, or files would come straight back."];
  }
  if (naming === "template" && pull && options.afterPull === "move" && options.doneFolder === pullFolder) {
    yield ["options.doneFolder", "Choose another folder than the one pulled from."];
  }
}

export const linkInput = linkFields.superRefine((link, check) => {
  for (const [path, message] of faultsOf(link)) check.addIssue({ code: "custom", path: path.split("."), message });
});

export type LinkInput = z.input<typeof linkInput>;

export const linkEdit = z.object({ id, version: id, link: linkInput });
export const linkFilter = z.object({ mailbox: optional(mailboxCode), partner: optional(id) });
export const keyTrust = z.object({ id, fingerprint: line(120) });
export const namePreview = z.object({ mailbox: optional(mailboxCode), options: linkOptions.prefault({}) });

export const queueInput = z.strictObject({
  name: queueName,
  width: wholeNumber(1, 100).default(4),
  priority: wholeNumber(1, 9).default(5),
  kibPerSecond: wholeNumber(0, 10_000_000).default(0),
});

export const queueEdit = z.object({ id, queue: queueInput });
export const queueHold = z.object({ id, held: z.boolean() });
