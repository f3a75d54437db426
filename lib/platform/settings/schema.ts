import { z } from "zod";
import { line, wholeNumber } from "../fields";
import { isTimeZone } from "../time";

export const settingsSchema = z.object({
  timeZone: line(60).refine(isTimeZone, "Give a time zone such as Europe/London."),
  maxFileMiB: wholeNumber(1, 65_536),
  /** An entry that has waited longer for pickup shows on the Overview. */
  overdueHours: wholeNumber(1, 720),
});

export type Settings = z.output<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = { timeZone: "Europe/London", maxFileMiB: 1024, overdueHours: 24 };
