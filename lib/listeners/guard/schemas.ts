import { z } from "zod";
import { ALL_CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { EDITEUR_NAMES_REPEAT, namesMayRepeat, nameTemplate } from "@/lib/mail/conventions/schemas";
import { mailboxCode } from "@/lib/partners/schemas";
import { LOOPBACK, rangeList } from "@/lib/platform/addresses";
import { line, optional, wholeNumber } from "@/lib/platform/fields";
import { type ViewName, VIEWS } from "../names";

export const TRIES_A_CONNECTION = 3;
export const FAILURES_TO_LOCK = 9;

const hostName = line(253).regex(/^[\w.:-]*$/, "Give a host name or an address, without ftp:// or a path.");

export const guardRules = z
  .object({
    encryption: z.enum(["outside", "always", "never"], "Choose outside, always or never."),
    /** Empty allows any address. */
    allow: rangeList,
    deny: rangeList,
    /** Violations within a day of each other. 0 blocks nobody. */
    blockAfter: wholeNumber(0, 255),
    /** Many callers share the address of a proxy or a router. */
    neverBlock: rangeList,
    /** 0 never expires. */
    passwordDays: wholeNumber(0, 3650),
    maxConnections: wholeNumber(1, 10_000),
    maxPerAddress: wholeNumber(1, 10_000),
    maxLineBytes: wholeNumber(256, 65_536),
    idleSeconds: wholeNumber(1, 86_400),
    /** For each connection. 0 is no cap. */
    kibPerSecond: wholeNumber(0, 10_000_000),
    transcriptDays: wholeNumber(1, 3650),
    /** What partners are told to connect to. */
    publicHost: hostName,
    /** What PASV answers. Empty gives the address that the client called. */
    passiveAddress: line(15).refine((text) => !text || z.regexes.ipv4.test(text), "Give an IPv4 address."),
    /** Both 0 lets the system choose. */
    passiveFrom: wholeNumber(0, 65_535),
    passiveTo: wholeNumber(0, 65_535),
  })
  .refine(({ passiveFrom: from, passiveTo: to }) => (from === 0 ? to === 0 : from >= 1024 && to >= from), {
    path: ["passiveTo"],
    error: "Give a first port of 1024 or more and a last one no lower, or 0 for both.",
  });

export type GuardRules = z.output<typeof guardRules>;

export const DEFAULT_RULES: GuardRules = {
  encryption: "outside",
  allow: [],
  deny: [],
  blockAfter: 20,
  neverBlock: LOOPBACK,
  passwordDays: 0,
  maxConnections: 500,
  maxPerAddress: 100,
  maxLineBytes: 2048,
  idleSeconds: 600,
  kibPerSecond: 0,
  transcriptDays: 90,
  publicHost: "",
  passiveAddress: "",
  passiveFrom: 0,
  passiveTo: 0,
};

const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

/** Uniform account numbers, each with its store if it has one: a list, or text with one on each line. */
const accountList = z
  .union([z.array(z.string()), z.string()], "Give a list of account numbers.")
  .transform((given) => [given].flat().flatMap((text) => text.toLowerCase().match(/[^\s,;]+/g) ?? []))
  .transform((accounts) => [...new Set(accounts.map((account) => account.replace(/\.txt$/, "")))])
  .superRefine((accounts, check) => {
    const odd = accounts.find((account) => !/^[a-z\d][\w.#-]{0,59}$/.test(account));
    if (odd)
      check.addIssue({ code: "custom", message: `"${odd.slice(0, 60)}" is no account number like a100 or a100-2.` });
    if (accounts.length > 5000) check.addIssue({ code: "custom", message: "Give at most 5,000 accounts." });
  });

const cpsFolderName = line(40)
  .toUpperCase()
  .regex(/^\w[\w.-]*$/, "Give one folder's name, in letters, digits and _ - . only.");

export const accessFields = z.object({
  view: z.enum(VIEW_NAMES, `Choose one of ${VIEW_NAMES.join(", ")}.`).default("mailbox"),
  encryption: z.enum(["default", "required", "optional"], "Choose default, required or optional.").default("default"),
  allow: rangeList.default([]),
  deny: rangeList.default([]),
  passwordDays: optional(wholeNumber(0, 3650).nullable()).transform((days) => days ?? null),
  /** How the inbox of the folders or EDItEUR view names files. Empty is the view's own way. */
  template: nameTemplate.default(""),
  /** Folders: it is deleting or moving a file that confirms its pickup, and not fetching it. */
  keepFetched: z.boolean().default(false),
  /** EDItEUR: each file is offered as a zip of one. */
  zip: z.boolean().default(false),
  /** Who gets what is sent under a convention. */
  deliverTo: optional(mailboxCode.nullable()).transform((code) => code ?? null),
  accounts: accountList.default([]),
  cpsFolders: z.partialRecord(z.enum(ALL_CPS_FOLDERS), optional(cpsFolderName)).default({}),
});

export type Access = z.output<typeof accessFields>;

export const DEFAULT_ACCESS: Access = accessFields.parse({});

export const accessChange = accessFields
  .extend({ mailbox: mailboxCode })
  .superRefine(({ view, template, keepFetched }, check) => {
    if (!namesMayRepeat(template)) return;
    const refuse = (message: string): void => check.addIssue({ code: "custom", path: ["template"], message });
    if (view === "editeur") refuse(EDITEUR_NAMES_REPEAT);
    if (view === "folders" && !keepFetched) {
      refuse(
        "Include {entry}, or keep fetched files. A script's delete could otherwise take the next file of that name.",
      );
    }
  });

export const newKey = z.object({
  mailbox: mailboxCode,
  key: z
    .string("Paste the public key.")
    .trim()
    .min(1, "Paste the public key.")
    .max(16_384, "That is too long for a key."),
});
