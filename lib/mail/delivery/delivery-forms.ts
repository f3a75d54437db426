import type { z } from "zod";
import { Converter, hexByte, Misfit } from "@/lib/formats";
import { changePartners } from "@/lib/partners/change-partner";
import { AS_SENT, type DeliveryForm, describeForm, formTrial, mailboxForm } from "@/lib/partners/delivery-form";
import { requireMailbox } from "@/lib/partners/directory";
import { byMailbox } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { requestCheck } from "./check-entries";
import { loadForms } from "./load-forms";
import { charsetChoices, checkChoice, conversionFor, loadTranslation } from "./translation";

export async function getDeliveryForm(ctx: Context, input: z.input<typeof byMailbox>): Promise<DeliveryForm> {
  authorise(ctx, "partners.read");
  const { code } = await requireMailbox(ctx.db, parseInput(byMailbox, input).mailbox);
  return (await loadForms(ctx.db, [code])).get(code) ?? AS_SENT;
}

/** Replaces a mailbox's form. It holds from the next download, for entries that are already waiting too. */
export async function saveDeliveryForm(ctx: Context, input: z.input<typeof mailboxForm>): Promise<DeliveryForm> {
  return changePartners(ctx, async (work) => {
    const { mailbox, form } = parseInput(mailboxForm, input);
    const { id, code, partnerId } = await requireMailbox(work.db, mailbox);
    const choices = charsetChoices(await loadTranslation(work.db));
    checkChoice(choices, form.charset, "form.charset");
    const before = (await loadForms(work.db, [code])).get(code) ?? AS_SENT;
    const data = { ...form, recordLength: form.recordLength ?? null, padByte: form.padByte ?? null };
    await work.db.deliveryForm.upsert({ where: { mailboxId: id }, create: { ...data, mailboxId: id }, update: data });
    const summary = `Set the delivery form of ${code}. ${describeForm(form, choices)}`;
    await record(work, {
      action: "partner.delivery-form-set",
      subject: `partner:${partnerId}`,
      summary,
      before,
      after: form,
    });
    await requestCheck(work, code);
    return form;
  });
}

const PREVIEW = { rows: 12, bytesInRow: 160, unbrokenRow: 16 };

export interface FormPreview {
  /** Before any zip. */
  size: number;
  /** The first records, or without a record length the first runs of 16 bytes. */
  rows: { hex: string; text: string }[];
  misfit?: string;
}

/** What a form makes of some text. Nothing is stored. */
export async function previewDeliveryForm(ctx: Context, input: z.input<typeof formTrial>): Promise<FormPreview> {
  authorise(ctx, "partners.manage");
  const { form, sample } = parseInput(formTrial, input);
  const translation = await loadTranslation(ctx.db);
  checkChoice(charsetChoices(translation), form.charset, "form.charset");
  const conversion = conversionFor(translation, { ...form, charset: form.charset || "utf-8" }, { encoding: "utf-8" });
  const { to, records } = conversion;
  const stride = records ? records.length + records.delimiter!.length * (to.marked ? 2 : 1) : PREVIEW.unbrokenRow;

  const kept: Uint8Array[] = [];
  let size = 0;
  try {
    const converter = new Converter(conversion);
    for (const pieces of [converter.push(Buffer.from(sample)), converter.end()]) {
      for (const piece of pieces) {
        if (size < stride * PREVIEW.rows) kept.push(piece);
        size += piece.length;
      }
    }
  } catch (error) {
    if (error instanceof Misfit) return { size: 0, rows: [], misfit: error.message };
    throw error;
  }
  const [bytes, decoder] = [Buffer.concat(kept), to.decoder()];
  const rows = Array.from({ length: Math.min(Math.ceil(size / stride), PREVIEW.rows) }, (_, at) => {
    const row = bytes.subarray(at * stride, (at + 1) * stride);
    const more = row.length > PREVIEW.bytesInRow ? " …" : "";
    const hex = Array.from(row.subarray(0, PREVIEW.bytesInRow), hexByte).join(" ") + more;
    return {
      hex,
      text: decoder
        .push(row)
        .slice(0, PREVIEW.bytesInRow)
        .replace(/[\p{Cc}\ufeff]/gu, "·"),
    };
  });
  return { size, rows };
}
