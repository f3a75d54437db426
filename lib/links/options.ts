import { Cron } from "croner";
import { z } from "zod";
import { CONVENTIONS } from "@/lib/mail/conventions/cargo";
import { ALL_CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { nameTemplate } from "@/lib/mail/conventions/schemas";
import { DEFAULT_SUFFIX } from "@/lib/mail/conventions/template";
import { mailboxCode } from "@/lib/partners/schemas";
import { choiceOf, line, optional, wholeNumber } from "@/lib/platform/fields";
import { ONBOARDING_FIELDS, ONBOARDING_SIDES } from "./onboarding";

export const AFTER_PULL = { delete: "Delete it", move: "Move it to another folder", leave: "Leave it there" } as const;
export const TOLERANCES = { ok: "Not an error", error: "An error" } as const;
export const EDITEUR_METHODS = {
  two: "One file at a time: C becomes E",
  one: "As a batch: C becomes R, then E",
} as const;
export const UNIFORM_PULLS = { acknowledgement: "Acknowledgements", order: "Orders" } as const;

const subfolder = line(200)
  .transform((path) => path.split(/[\\/]+/).filter((part) => part !== "" && part !== "."))
  .refine((parts) => !parts.includes(".."), "Give a folder below the site's own, without ..")
  .transform((parts) => parts.join("/"));

function isSchedule(pattern: string): boolean {
  try {
    return pattern.split(/\s+/).length === 5 && new Cron(pattern).nextRun(new Date(0)) !== null;
  } catch {
    return false;
  }
}

const commandNames = z.array(line(60).min(1, "Give a command's name.")).max(10, "Give at most 10 commands.");

/** How a link behaves. Each has a default, so a stored link gains new ones by itself. */
export const linkOptions = z.strictObject({
  naming: choiceOf(CONVENTIONS).default("template"),
  /** Empty is the convention's own. */
  template: nameTemplate.default(""),
  temporarySuffix: line(20)
    .regex(/^[\w.-]+$/, "Give an ending such as .part or .tmp.")
    .default(DEFAULT_SUFFIX),
  /** gzip, or under EDItEUR a zip. */
  compress: z.boolean().default(false),
  pushFolder: subfolder.default(""),

  pullFolder: subfolder.default(""),
  pattern: line(100).min(1, "Give a pattern, such as * or *.edi.").default("*"),
  /** In the installation's zone. Empty pulls only on demand. */
  schedule: line(100)
    .refine((pattern) => pattern === "" || isSchedule(pattern), "Give five cron fields, such as */15 8-18 * * 1-5.")
    .default(""),
  /** Without it, pulled files are routed from their data. */
  deliverTo: optional(mailboxCode),
  afterPull: choiceOf(AFTER_PULL).default("delete"),
  doneFolder: subfolder.default("done"),
  /** For a partner who writes under the final name: a file must stay the same for this long. */
  settleSeconds: wholeNumber(0, 120).default(0),
  missing: choiceOf(TOLERANCES).default("ok"),
  empty: choiceOf(TOLERANCES).default("ok"),

  editeurMethod: choiceOf(EDITEUR_METHODS).default("two"),
  markProcessed: z.boolean().default(true),
  uniformPull: choiceOf(UNIFORM_PULLS).default("acknowledgement"),
  cpsFolders: z.partialRecord(z.enum(ALL_CPS_FOLDERS), optional(subfolder.pipe(z.string().min(1)))).default({}),
  onboarding: z
    .partialRecord(choiceOf(ONBOARDING_SIDES), z.partialRecord(choiceOf(ONBOARDING_FIELDS), line(120)))
    .default({}),

  before: commandNames.default([]),
  after: commandNames.default([]),
  tries: wholeNumber(1, 100).default(10),
  timeoutSeconds: wholeNumber(1, 900).default(60),
  /** How long the secondary site is used before the primary is tried again. */
  returnMinutes: wholeNumber(1, 1440).default(15),
});

export type LinkOptions = z.output<typeof linkOptions>;

export function nextPull(schedule: string, after: Date, timezone: string): Date | null {
  return schedule === "" ? null : new Cron(schedule, { timezone }).nextRun(after);
}
