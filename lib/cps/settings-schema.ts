import { z } from "zod";
import { line, wholeNumber } from "@/lib/platform/fields";
import type { WorkingWeek } from "./calendar";
import type { SentCodes } from "./codes";
import { price } from "./fields";

const timeOfDay = line(5).regex(/^([01]\d|2[0-3]):[0-5]\d$/, "Give a time such as 08:00.");

const equivalents = line(200)
  .toUpperCase()
  .regex(/^([A-Z\d]{2,}([ ,]+|$))*$/, "Give groups of two or more letters or digits, with spaces between them.")
  .refine((groups) => !/([A-Z\d]).*\1/.test(groups), "No character may be in two groups.");

export const cpsRules = z
  .object({
    opens: timeOfDay,
    closes: timeOfDay,
    saturdays: z.boolean(),
    sundays: z.boolean(),
    /** In working days, for a setup. */
    setupLeadDays: wholeNumber(0, 60),
    /** For a remove or a migration. A renumber has none. */
    otherLeadDays: wholeNumber(0, 60),
    forgiveTypo: z.boolean(),
    forgiveSwap: z.boolean(),
    forgiveEquivalents: z.boolean(),
    equivalents,
    forgiveResend: z.boolean(),
    sandboxAddsLines: z.boolean(),
    completePrice: price,
    rejectedPrice: price,
    amendmentPrice: price,
    checkPrices: z.boolean(),
  })
  .refine(({ opens, closes }) => opens < closes, { path: ["closes"], message: "The day must close after it opens." });

export type CpsSettings = z.output<typeof cpsRules> & WorkingWeek & { sentCodes: SentCodes };

export const DEFAULT_CPS_SETTINGS: CpsSettings = {
  opens: "08:00",
  closes: "18:00",
  saturdays: false,
  sundays: false,
  holidays: {},
  setupLeadDays: 10,
  otherLeadDays: 2,
  forgiveTypo: true,
  forgiveSwap: true,
  forgiveEquivalents: true,
  equivalents: "0O 1I 23 56 GQ ABD EFS HWN JL PTU XY",
  forgiveResend: true,
  sandboxAddsLines: true,
  completePrice: 350,
  rejectedPrice: 125,
  amendmentPrice: 75,
  checkPrices: false,
  sentCodes: {},
};

/** Section 8 in working hours, section 5.1.7's tries, and the days that a Centrex order waits for its letter. */
export const SERVICE_LEVELS = { handshakeHours: 1, statusHours: 4, retries: 3, letterDays: 25 } as const;

export function leadDays(settings: CpsSettings, recordType: string): number {
  if (recordType === "I") return 0;
  return recordType === "A" || recordType === "L" ? settings.setupLeadDays : settings.otherLeadDays;
}
