import { z } from "zod";
import { profileSchema } from "@/lib/formats/profiles/schema";
import { line } from "@/lib/platform/fields";
import { mailboxCode } from "../schemas";

export const ACKNOWLEDGE_WORDS = {
  never: "Never",
  requested: "When its envelope asks",
  always: "Always",
} as const;

const documentRules = z.strictObject({
  sendProfile: line(40).default(""),
  receiveProfile: line(40).default(""),
  acknowledge: z.enum(["never", "requested", "always"], "Choose never, requested or always.").default("never"),
  answers: z.boolean().default(false),
});

export type DocumentRules = z.output<typeof documentRules>;

export const NO_RULES: DocumentRules = documentRules.parse({});

export const mailboxRules = z.object({ mailbox: mailboxCode, rules: documentRules });

export const byProfile = z.object({ id: line(40) });

/** PostgreSQL's JSON cannot hold these, and no rule needs them. */
const UNSTORABLE = /\\u(0000|d[89a-f])/;

/** `version` is that of the profile being edited, or 0 for a new one. */
export const profileDraft = z.object({
  version: z.int().min(0),
  profile: profileSchema.refine((value) => !UNSTORABLE.test(JSON.stringify(value)), "Remove the control characters."),
});
