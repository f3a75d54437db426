import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { line, optional } from "@/lib/platform/fields";

/** The name of an entry whose sender gave none, and whose data suggests none. */
export const DEFAULT_NAME = "$DEFAULT";

const entryName = z
  .string()
  .trim()
  .max(10, "A name has at most 10 characters.")
  .regex(/^[\w$.-]+$/, "Use letters, digits and _ - . $ only.");

/** How a file is to be sent. Without `to` it is routed from the data. */
export const sendOptions = z.object({
  to: optional(mailboxCode).transform((code) => (code === "FROMDATA" ? undefined : code)),
  name: optional(entryName),
  reference: optional(line(35)),
  /** Some clients send the whole path, which says nothing to the receiver. */
  filename: optional(
    line(1000)
      .transform((path) => path.replace(/^.*[\\/]/, ""))
      .pipe(line(255)),
  ),
  /** The name under which feedback files come back. `$$` before it asks for failures only. */
  feedback: optional(entryName.refine((name) => name !== "$$", "Give a name after the $$.")),
});

export type SendOptions = z.input<typeof sendOptions>;

export const CHANNEL_WORDS = {
  browser: "Uploaded in the console",
  paste: "Pasted in the console",
  api: "Sent through the API",
  ftp: "Sent by FTP",
  ftps: "Sent by FTP over TLS",
  sftp: "Sent by SFTP",
  terminal: "Sent at the terminal",
  as2: "Sent by AS2",
  pull: "Collected from the partner's server",
  desk: "Written by a desk",
  hub: "Written by Postroom",
  ack: "Written by Postroom, as an acknowledgement",
  correction: "Corrected in the inspector",
} as const;

export type Channel = keyof typeof CHANNEL_WORDS;
