import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { changePartners } from "../change-partner";
import { requireMailbox } from "../directory";
import { byMailbox } from "../schemas";
import { loadProfiles } from "./read-profiles";
import { type DocumentRules, mailboxRules, NO_RULES } from "./schemas";

/** Gives the rules of any of these mailboxes, by its code. */
export async function loadRules(db: Database, codes: string[]): Promise<(code: string | undefined) => DocumentRules> {
  const rows = await db.$queryRaw<(DocumentRules & { code: string })[]>`
    SELECT code, send_profile AS "sendProfile", receive_profile AS "receiveProfile", acknowledge, answers
    FROM document_rules JOIN mailbox ON mailbox.id = mailbox_id WHERE code = ANY(${[...new Set(codes)]})`;
  const byCode = new Map(rows.map(({ code, ...rules }) => [code, rules]));
  return (code) => byCode.get(code ?? "") ?? NO_RULES;
}

export async function getDocumentRules(ctx: Context, input: z.input<typeof byMailbox>): Promise<DocumentRules> {
  authorise(ctx, "partners.read");
  const { code } = await requireMailbox(ctx.db, parseInput(byMailbox, input).mailbox);
  return (await loadRules(ctx.db, [code]))(code);
}

export async function saveDocumentRules(ctx: Context, input: z.input<typeof mailboxRules>): Promise<DocumentRules> {
  return changePartners(ctx, async (work) => {
    const { mailbox, rules } = parseInput(mailboxRules, input);
    const { id: mailboxId, code, partnerId } = await requireMailbox(work.db, mailbox);
    const profiles = await loadProfiles(work.db, [rules.sendProfile, rules.receiveProfile]);
    for (const side of ["sendProfile", "receiveProfile"] as const) {
      if (rules[side] === "" || profiles.has(rules[side])) continue;
      throw refuseField("invalid", `rules.${side}`, `There is no profile ${rules[side]}.`);
    }
    const before = (await loadRules(work.db, [code]))(code);
    await work.db.documentRules.upsert({ where: { mailboxId }, create: { ...rules, mailboxId }, update: rules });
    const summary = `Set the profiles and acknowledgements of ${code}`;
    const subject = `partner:${partnerId}`;
    await record(work, { action: "partner.document-rules-set", subject, summary, before, after: rules });
    return rules;
  });
}
