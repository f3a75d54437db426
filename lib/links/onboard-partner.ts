import { z } from "zod";
import { addPartner, type SavedPartner } from "@/lib/partners/save-partner";
import type { PartnerInput } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { factsOf, type Kind, KINDS } from "./kinds";
import { linkOptions } from "./options";
import { saveLink } from "./save-link";
import { type LinkDetails, linkInput } from "./schemas";

const SCHEMES: Record<string, string> = {
  "ftp:": "ftp",
  "ftps:": "ftps",
  "ftpes:": "ftps",
  "sftp:": "sftp",
  "file:": "folder",
  "http:": "as2",
  "https:": "as2-https",
};

const IMPLICIT_PORTS = ["990", "9990"];

/** A password is often pasted in as it is, with a % that escapes nothing. */
function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function linkOf(url: URL, naming: string): object | undefined {
  const implicit = url.protocol === "ftps:" && IMPLICIT_PORTS.includes(url.port);
  const kind = (implicit ? "ftps-implicit" : SCHEMES[url.protocol]) as Kind;
  if (!Object.hasOwn(KINDS, kind)) return undefined;
  const { folders, label } = factsOf(kind);
  // RFC 1738: an FTP URL's path starts at the login's home.
  const path = decoded(url.pathname).replace(kind.startsWith("ftp") ? /^\// : /^\/(~\/?|$)/, "");
  const [host, user, password] = [url.hostname, url.username, url.password].map(decoded);
  const primary = { host, port: url.port, user, password, folder: folders ? path : url.pathname + url.search };
  return { name: `${label} push`, kind, push: true, primary, options: { naming } };
}

/** The short way to give a new mailbox a link that pushes. No message repeats the URL, which has a password in it. */
export const pushField = z
  .strictObject({ url: z.string("Give a URL.").max(2000), naming: linkOptions.shape.naming })
  .transform(({ url: text, naming }, check): Omit<LinkDetails, "mailbox"> => {
    const url = URL.parse(text);
    const given = url && !url.hash && linkOf(url, naming);
    const link = given ? linkInput.safeParse({ ...given, mailbox: "ANY" }) : undefined;
    if (link?.success) return link.data;
    const usage =
      "Give a URL such as ftp://user:password@host:21/folder, with any @ / ? or # in the password as %40 %2F %3F %23.";
    check.addIssue({ code: "custom", path: ["url"], message: link?.error.issues[0]!.message ?? usage });
    return z.NEVER;
  });

/** The rest is `addPartner`'s to check. */
const pushes = z.object({ mailboxes: z.array(z.object({ push: pushField.nullish() })) });

export type OnboardingInput = Omit<PartnerInput, "mailboxes"> & {
  mailboxes: (PartnerInput["mailboxes"][number] & { push?: z.input<typeof pushField> | null })[];
};

/** Adds a partner, and in the same transaction a link for each mailbox that has `push`. */
export async function onboardPartner(ctx: Context, input: OnboardingInput): Promise<SavedPartner> {
  const asks = Array.isArray(input?.mailboxes) && input.mailboxes.some((mailbox) => mailbox?.push !== undefined);
  if (!asks) return addPartner(ctx, input);
  authorise(ctx, "links.manage");
  const links = parseInput(pushes, input).mailboxes;
  const mailboxes = input.mailboxes.map(({ push, ...mailbox }) => mailbox);
  return addPartner(ctx, { ...input, mailboxes }, async (work, codes) => {
    for (const [at, { push }] of links.entries()) if (push) await saveLink(ctx, work, { ...push, mailbox: codes[at]! });
  });
}
