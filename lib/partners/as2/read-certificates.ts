import { X509Certificate } from "node:crypto";
import { Readable } from "node:stream";
import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { As2Certificate, Prisma } from "@/lib/platform/generated/client";
import { certificateDownload } from "./schemas";
import { daysLeft, type Standing, standingOf } from "./standing";

const WITH_HOLDER = { partner: { include: { mailbox: true } } } as const;

export interface CertificateView extends Omit<As2Certificate, "pem" | "sealedKey" | "mailboxId"> {
  standing: Standing;
  daysLeft: number;
}

/** `rows` are all of one holder's. */
export function certificateViews(rows: As2Certificate[], now: Date): CertificateView[] {
  return rows.map((row) => {
    const { pem, sealedKey, mailboxId, ...shown } = row;
    return { ...shown, standing: standingOf(row, rows, now), daysLeft: daysLeft(row, now) };
  });
}

export async function requireCertificate(
  db: Database,
  id: number,
): Promise<Prisma.As2CertificateGetPayload<{ include: typeof WITH_HOLDER }>> {
  const row = await db.as2Certificate.findUnique({ where: { id }, include: WITH_HOLDER });
  if (!row) throw new Refusal("not_found", `There is no certificate ${id}.`);
  return row;
}

export function certificateFilename({ subject, expiresAt }: As2Certificate, extension: string): string {
  return `${subject.replace(/[^\w-]+/g, "_")}-until-${expiresAt.toISOString().slice(0, 10)}.${extension}`;
}

/** The certificate alone, which is no secret. */
export async function downloadCertificate(
  ctx: Context,
  input: z.input<typeof certificateDownload>,
): Promise<{ filename: string; size: number; bytes: AsyncIterable<Uint8Array> }> {
  authorise(ctx, "partners.read");
  const { id, format } = parseInput(certificateDownload, input);
  const row = await requireCertificate(ctx.db, id);
  const bytes = format === "pem" ? Buffer.from(row.pem) : new X509Certificate(row.pem).raw;
  return {
    filename: certificateFilename(row, format === "pem" ? "pem" : "cer"),
    size: bytes.length,
    bytes: Readable.from([bytes]),
  };
}
