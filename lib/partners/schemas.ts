import { z } from "zod";
import { email, id, line, optional, paragraph, password, wholeNumber } from "@/lib/platform/fields";
import { as2Field } from "./as2/options";

/** The source of the files that the hub writes itself. */
export const HUB_CODE = "POSTROOM";

/** FROMDATA and MAILBAG are routing verbs in the mailbox FTP dialect. */
const RESERVED = [HUB_CODE, "FROMDATA", "MAILBAG"];

export const mailboxCode = z
  .string("Give a mailbox code.")
  .trim()
  .regex(/^.{3,17}$/s, "A mailbox code has 3 to 17 characters.")
  .regex(/^[a-z0-9#][a-z0-9#_.-]*$/i, "Use letters, digits and # _ . - only, and do not start with _ . or -")
  .toUpperCase();

export const identityFields = {
  value: line(35).min(1, "Give the ID as it stands in the envelope."),
  qualifier: line(4).toUpperCase().default(""),
  use: z.enum(["live", "test"], "Choose live or test.").default("live"),
};

/** A bare string is a live ID under any qualifier. */
const identity = z.preprocess(
  (given: string | z.input<z.ZodObject<typeof identityFields>>) =>
    typeof given === "string" ? { value: given } : given,
  z.strictObject(identityFields),
);

const contact = z.strictObject({
  name: line(100).min(1, "Give a name or a team."),
  email: optional(email).transform((address) => address ?? ""),
  phone: line(40).default(""),
});

const mailbox = z.strictObject({
  code: mailboxCode.refine((code) => !RESERVED.includes(code), "That code is reserved. Choose another."),
  /** Generated when left out of a new mailbox, and kept when left out of one that exists. */
  password: optional(password),
  ediIds: z.array(identity).max(200, "A mailbox can have at most 200 identities.").default([]),
  retentionDays: wholeNumber(1, 3650).default(14),
  holdOnErrors: z.boolean().default(false),
  sequenceWindow: wholeNumber(0, 10_000).default(100),
  /** Null lets it exchange with any mailbox. */
  exchangeWith: z.array(mailboxCode).max(1000).nullable().default(null),
  /** The mailbox that may send and receive for this one. */
  switcher: optional(mailboxCode.nullable()).transform((code) => code ?? null),
  /** When it is left out or null, the mailbox keeps whatever AS2 settings it has. */
  as2: as2Field.nullish(),
});

export const partnerInput = z
  .strictObject({
    name: line(120).min(1, "Give the partner's name."),
    notes: paragraph(2000).default(""),
    contacts: z.array(contact).max(20, "A partner can have at most 20 contacts.").default([]),
    mailboxes: z
      .array(mailbox, "Give a list of mailboxes.")
      .min(1, "Give at least one mailbox.")
      .max(50, "A partner can have at most 50 mailboxes."),
  })
  .superRefine(({ mailboxes }, check) => {
    const seen = new Set<string>();
    const once = (key: string, path: (string | number)[], message: string): void => {
      if (seen.has(key)) check.addIssue({ code: "custom", path: ["mailboxes", ...path], message });
      seen.add(key);
    };
    mailboxes.forEach(({ code, ediIds, switcher }, at) => {
      once(code, [at, "code"], `The code ${code} is given twice.`);
      ediIds.forEach((ediId, index) => {
        once(identityKey(ediId), [at, "ediIds", index, "value"], `The identity ${ediId.value} is given twice.`);
      });
      if (switcher !== code) return;
      check.addIssue({ code: "custom", path: ["mailboxes", at, "switcher"], message: "Choose another mailbox." });
    });
  });

export type PartnerInput = z.input<typeof partnerInput>;
export type PartnerDetails = z.output<typeof partnerInput>;
export type MailboxDetails = PartnerDetails["mailboxes"][number];
export type Identity = MailboxDetails["ediIds"][number];

export function identityKey({ value, qualifier, use }: Identity): string {
  return `${use}\n${qualifier}\n${value.toUpperCase()}`;
}

export const partnerEdit = z.object({ id, version: id, partner: partnerInput });
export const suspension = z.object({ id, suspended: z.boolean() });
export const newIdentity = z.object({ mailbox: mailboxCode, ...identityFields });
export const mailboxPair = z.object({ mailbox: mailboxCode, other: mailboxCode });
export const byMailbox = z.object({ mailbox: mailboxCode });
