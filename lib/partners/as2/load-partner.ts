import { X509Certificate } from "node:crypto";
import type { Trust } from "@/lib/formats/as2/cms/signed-data";
import { As2Fault } from "@/lib/formats/as2/faults";
import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import type { As2Certificate, Prisma } from "@/lib/platform/generated/client";
import { type As2Options, DEFAULT_OPTIONS } from "./options";
import { dayOf, isLive } from "./standing";

const WHOLE = {
  mailbox: { select: { id: true, code: true, partnerId: true, partner: { select: { name: true } } } },
  certificates: { where: { retiredAt: null }, orderBy: { id: "asc" } },
} satisfies Prisma.As2PartnerInclude;

/** With its certificates that are not retired. */
export type As2Partner = Omit<Prisma.As2PartnerGetPayload<{ include: typeof WHOLE }>, "options"> & {
  options: As2Options;
};

export async function loadAs2Partners(db: Database, where: Prisma.As2PartnerWhereInput): Promise<As2Partner[]> {
  const rows = await db.as2Partner.findMany({ where, include: WHOLE, orderBy: { mailbox: { code: "asc" } } });
  return rows.map((row) => ({ ...row, options: { ...DEFAULT_OPTIONS, ...(row.options as object) } }));
}

export async function requireAs2Partner(db: Database, code: string): Promise<As2Partner> {
  const [partner] = await loadAs2Partners(db, { mailbox: { code } });
  if (!partner) throw new Refusal("not_found", `${code} has no AS2 ID. Give it one on its partner's page.`);
  return partner;
}

/** Expired ones come last, and are there only so that their use can be named as the fault. */
export function trustIn({ certificates, options }: As2Partner): Trust {
  const latestFirst = certificates.toSorted((a, b) => b.expiresAt.getTime() - a.expiresAt.getTime());
  return { certificates: latestFirst.map(({ pem }) => new X509Certificate(pem)), allowWeak: options.allowWeak };
}

export function rowOf(rows: As2Certificate[], { fingerprint256 }: X509Certificate): As2Certificate {
  return rows.find(({ fingerprint }) => fingerprint === fingerprint256)!;
}

/** The partner's certificate that made a good signature, unless it has expired. */
export function signerOf(partner: As2Partner, certificate: X509Certificate, now: Date): As2Certificate {
  const row = rowOf(partner.certificates, certificate);
  if (isLive(row, now)) return row;
  throw new As2Fault("authentication", `It is signed with a certificate that expired on ${dayOf(row.expiresAt)}.`);
}
