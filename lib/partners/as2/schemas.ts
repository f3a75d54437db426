import { z } from "zod";
import { day, id, line, optional, password, wholeNumber } from "@/lib/platform/fields";
import { mailboxCode } from "../schemas";
import { as2Field, as2Id, MAX_CERTIFICATE_BYTES, webAddress } from "./options";

export const stationSchema = z.object({
  /** A message that names this is routed from its data. */
  id: as2Id,
  /** Where partners reach `POST /as2`. Blank takes it from the server's own settings. */
  url: webAddress,
  /** A message is held in memory while it is opened. */
  maxMessageMiB: wholeNumber(1, 256),
  warnDays: wholeNumber(1, 730),
});

export type Station = z.output<typeof stationSchema>;

export const as2PartnerChange = as2Field.extend({
  mailbox: mailboxCode,
  /** One of the hub's certificates. Null for whichever is current. */
  signWith: optional(z.union([z.null(), z.literal("current").transform(() => null), id], "Choose a certificate.")),
});

/** `standby` waits for a person, and a date is the day on which the change is agreed. */
const useFrom = z.union([z.enum(["now", "standby"]), day], "Give now, standby or a date as YYYY-MM-DD.");

export const KEY_SIZES = [2048, 3072, 4096];

export const certificateOrder = z.object({
  name: line(64).min(1, "Give the name that partners will see."),
  years: wholeNumber(1, 10).default(3),
  bits: wholeNumber(2048, 4096)
    .refine((bits) => KEY_SIZES.includes(bits), `Choose ${KEY_SIZES.join(", ")}.`)
    .default(2048),
  useFrom: useFrom.default("standby"),
});

export const certificateImport = z.object({
  /** Left out for one of the hub's own. */
  mailbox: optional(mailboxCode),
  /** PEM, or any file in base64. */
  content: z
    .string("Choose a file, or paste the certificate.")
    .min(1, "Choose a file, or paste the certificate.")
    .max(MAX_CERTIFICATE_BYTES, "That is too large to be a certificate."),
  password: z.string("Give this as text.").max(200, "Use at most 200 characters.").default(""),
  useFrom: useFrom.default("now"),
});

export const certificateUse = z.object({ id, useFrom: useFrom.default("now") });
export const certificateDownload = z.object({
  id,
  format: z.enum(["pem", "der"], "Choose pem or der.").default("pem"),
});
export const keyExport = z.object({ id, password });
