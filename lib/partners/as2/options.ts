import { z } from "zod";
import { CIPHERS, DIGESTS, KEY_TRANSPORTS } from "@/lib/formats/as2/algorithms";
import { addressProblem } from "@/lib/platform/addresses";
import { choiceOf, line, optional, wholeNumber } from "@/lib/platform/fields";

export const COMPRESSIONS = {
  none: { label: "Not compressed" },
  before: { label: "Before signing" },
  after: { label: "After signing" },
} as const;

export const RECEIPT_MODES = {
  sync: { label: "At once (synchronous)" },
  async: { label: "Later (asynchronous)" },
} as const;

export const SENDER_NAMES = {
  hub: { label: "The hub's AS2 ID" },
  source: { label: "The sending mailbox's, if it has one" },
} as const;

const flag = z.boolean("Give true or false.");

/** Text that is pasted from a header may still have the quotes that the header needed. */
export const as2Id = z
  .string("Give an AS2 ID.")
  .trim()
  .overwrite((text) => text.replace(/^"(.*)"$/, "$1").trim())
  .min(1, "Give an AS2 ID.")
  .max(128, "An AS2 ID has at most 128 characters.")
  .regex(/^[ -~]*$/, "Use only the letters, digits and signs of ASCII.");

/** Blank for none. */
export const webAddress = line(1000)
  .refine((text) => !text || /^https?:$/.test(URL.parse(text)?.protocol ?? ""), {
    error: "Give a URL such as https://edi.example.com/as2.",
  })
  .refine((text) => !URL.parse(text)?.username && !URL.parse(text)?.password, "Leave out the user name and password.");

/** The name is looked up, and checked again, at each call. */
const calledAddress = webAddress.superRefine((text, check) => {
  const message = addressProblem(URL.parse(text)?.hostname.replace(/^\[|\]$/g, "") ?? "");
  if (message) check.addIssue({ code: "custom", message });
});

export const as2Options = z.object({
  /** SHA-1 and 3DES, in either direction. */
  allowWeak: flag,
  /** The only address to which its asynchronous receipts are posted. */
  receiptUrl: calledAddress,
  /** The rest is for what Postroom sends to it. */
  sendAs: choiceOf(SENDER_NAMES),
  sign: flag,
  digest: choiceOf(DIGESTS),
  /** This and `signedReceipt` apply once it has a certificate on file. */
  encrypt: flag,
  cipher: choiceOf(CIPHERS),
  keyTransport: choiceOf(KEY_TRANSPORTS),
  compress: choiceOf(COMPRESSIONS),
  receipt: choiceOf(RECEIPT_MODES),
  signedReceipt: flag,
  /** How long an asynchronous receipt may take. */
  receiptMinutes: wholeNumber(1, 10_080),
});

export type As2Options = z.output<typeof as2Options>;

export const DEFAULT_OPTIONS: As2Options = {
  allowWeak: false,
  receiptUrl: "",
  sendAs: "hub",
  sign: true,
  digest: "sha256",
  encrypt: true,
  cipher: "aes-256-cbc",
  keyTransport: "pkcs1",
  compress: "none",
  receipt: "sync",
  signedReceipt: true,
  receiptMinutes: 60,
};

export const MAX_CERTIFICATE_BYTES = 256 * 1024;

/** A mailbox's `as2` field. Whatever is left out stays as it is. */
export const as2Field = z.strictObject({
  id: as2Id,
  /** PEM. One that is new to the mailbox is added to those that it has, and is used from now. */
  certificate: optional(z.string("Give the certificate as PEM.").max(MAX_CERTIFICATE_BYTES).nullable()),
  ...as2Options.partial().shape,
});

export type As2Field = z.output<typeof as2Field>;
