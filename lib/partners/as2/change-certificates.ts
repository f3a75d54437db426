import type { z } from "zod";
import { writePkcs12 } from "@/lib/formats/as2/keys/pkcs12";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Work } from "@/lib/platform/context";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { startOfDay } from "@/lib/platform/time";
import { changePartners } from "../change-partner";
import { requireAs2Partner } from "./load-partner";
import { makeCertificate } from "./make-certificate";
import { pairOf, sealKey } from "./own-keys";
import { certificateFilename, requireCertificate } from "./read-certificates";
import { certificateImport, certificateOrder, certificateUse, keyExport } from "./schemas";
import { dayOf, isLive } from "./standing";
import * as store from "./store-certificate";

interface Done {
  id: number;
  summary: string;
}

async function instantOf(work: Work, useFrom: string, expiresAt: Date): Promise<Date | null> {
  if (useFrom === "standby") return null;
  const start = useFrom === "now" ? work.now : startOfDay(useFrom, (await readSettings(work)).timeZone);
  if (start >= expiresAt) throw refuseField("invalid", "useFrom", `It expires on ${dayOf(expiresAt)}, by then.`);
  return start > work.now ? start : work.now;
}

function add(ctx: Context, holder: store.Holder, given: store.GivenCertificate, when: string): Promise<Done> {
  const { certificate, key } = given;
  return changePartners(ctx, async (work) => {
    const useFrom = await instantOf(work, when, new Date(certificate.validTo));
    const row = await store.storeCertificate(work, holder, certificate, {
      useFrom,
      sealedKey: key && sealKey(ctx, key),
    });
    if (!row) throw refuseField("conflict", "content", `${holder?.code ?? "The hub"} has that certificate already.`);
    return { id: row.id, summary: `Added the certificate "${row.subject}"` };
  });
}

export async function generateCertificate(ctx: Context, input: z.input<typeof certificateOrder>): Promise<Done> {
  authorise(ctx, "partners.manage");
  const order = parseInput(certificateOrder, input);
  return add(ctx, null, await makeCertificate(order, ctx.clock.now()), order.useFrom);
}

/** A private key that comes with a partner's certificate is not kept. */
export async function importCertificate(ctx: Context, input: z.input<typeof certificateImport>): Promise<Done> {
  authorise(ctx, "partners.manage");
  const { mailbox, content, password, useFrom } = parseInput(certificateImport, input);
  const { certificate, key } = store.readCertificate(content, password, "content", ctx.clock.now());
  if (mailbox) return add(ctx, (await requireAs2Partner(ctx.db, mailbox)).mailbox, { certificate }, useFrom);
  if (key?.asymmetricKeyType === "rsa") return add(ctx, null, { certificate, key }, useFrom);
  const remedy = "Give a PKCS#12 file, or PEM with both. A partner's certificate goes on that partner's page.";
  throw refuseField("invalid", "content", `The hub's own certificate needs its private RSA key. ${remedy}`);
}

function changeCertificate<T>(
  ctx: Context,
  id: number,
  change: (work: Work, row: As2Certificate, holder: store.Holder) => Promise<T>,
): Promise<T> {
  return changePartners(ctx, async (work) => {
    const { partner, ...row } = await requireCertificate(work.db, id);
    if (row.retiredAt) throw new Refusal("conflict", `The certificate "${row.subject}" is retired.`);
    return change(work, row, partner?.mailbox ?? null);
  });
}

/** Says from when Postroom signs with it, or encrypts to it. The one before stays accepted until it is retired. */
export async function scheduleCertificate(ctx: Context, input: z.input<typeof certificateUse>): Promise<Done> {
  const { id, useFrom: when } = parseInput(certificateUse, input);
  return changeCertificate(ctx, id, async (work, row, holder) => {
    const useFrom = await instantOf(work, when, row.expiresAt);
    await work.db.as2Certificate.update({ where: { id }, data: { useFrom } });
    const words = { now: "Began to use", standby: "Put on standby" }[when] ?? `Chose ${when} to begin using`;
    return { id, ...(await store.recordCertificate(work, holder, row, { action: "scheduled", words })) };
  });
}

export async function retireCertificate(ctx: Context, input: z.input<typeof byId>): Promise<Done> {
  const { id } = parseInput(byId, input);
  return changeCertificate(ctx, id, async (work, row, holder) => {
    const others = await work.db.as2Certificate.findMany({ where: { mailboxId: row.mailboxId, id: { not: id } } });
    if (!holder && !others.some((other) => isLive(other, work.now))) {
      throw new Refusal("conflict", "The hub needs a certificate. Generate or import another first.");
    }
    await work.db.as2Certificate.update({ where: { id }, data: { retiredAt: work.now, sealedKey: null } });
    await work.db.as2Partner.updateMany({ where: { signWithId: id }, data: { signWithId: null } });
    return { id, ...(await store.recordCertificate(work, holder, row, { action: "retired", words: "Retired" })) };
  });
}

/** One of the hub's certificates with its private key, as PKCS#12 in base64. */
export async function exportKey(
  ctx: Context,
  input: z.input<typeof keyExport>,
): Promise<{ filename: string; content: string }> {
  const { id, password } = parseInput(keyExport, input);
  return changeCertificate(ctx, id, async (work, row, holder) => {
    if (holder) throw new Refusal("conflict", "Postroom does not have the private key of a partner's certificate.");
    await store.recordCertificate(work, null, row, { action: "key-exported", words: "Exported the private key of" });
    const content = writePkcs12(pairOf(ctx, row), password).toString("base64");
    return { filename: certificateFilename(row, "p12"), content };
  });
}
