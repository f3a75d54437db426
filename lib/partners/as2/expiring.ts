import { authorise } from "@/lib/platform/access/roles";
import type { Context, Hub } from "@/lib/platform/context";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { DAY, later } from "@/lib/platform/time";
import { loadAs2Partners } from "./load-partner";
import { currentOf, daysLeft } from "./standing";
import { readStation } from "./station";

export interface ExpiringCertificate {
  id: number;
  subject: string;
  expiresAt: Date;
  /** 0 or less once it has expired. */
  daysLeft: number;
  /** Null for the hub's own. */
  holder: { mailbox: string; partnerId: number; partner: string } | null;
  /** The mailboxes that still depend on one of the hub's own, though it has a successor. */
  stillUsedBy: string[];
}

/** The holder's certificate in use, unless another is set to take over before it ends and then lasts. */
function atRisk(rows: As2Certificate[], now: Date, horizon: Date): As2Certificate | undefined {
  const inUse = currentOf(rows, now) ?? rows.toSorted((a, b) => daysLeft(b, now) - daysLeft(a, now))[0];
  if (!inUse || inUse.expiresAt > horizon) return undefined;
  const takesOver = ({ useFrom, expiresAt }: As2Certificate): boolean =>
    useFrom !== null && useFrom > now && useFrom <= inUse.expiresAt && expiresAt > horizon;
  return rows.some(takesOver) ? undefined : inUse;
}

/** Certificates that need a person, soonest first. It checks no role, so a job may call it. */
export async function findExpiringCertificates({ db, clock }: Hub): Promise<ExpiringCertificate[]> {
  const now = clock.now();
  const horizon = later(now, (await readStation({ db })).warnDays * DAY);
  const [own, partners] = await Promise.all([
    db.as2Certificate.findMany({ where: { mailboxId: null, retiredAt: null } }),
    loadAs2Partners(db, { certificates: { some: { retiredAt: null, expiresAt: { lte: horizon } } } }),
  ]);
  const found: ExpiringCertificate[] = [];
  const add = (row: As2Certificate, holder: ExpiringCertificate["holder"], stillUsedBy: string[] = []): number =>
    found.push({
      id: row.id,
      subject: row.subject,
      expiresAt: row.expiresAt,
      daysLeft: daysLeft(row, now),
      holder,
      stillUsedBy,
    });

  const ownAtRisk = atRisk(own, now, horizon);
  for (const row of own.filter(({ expiresAt }) => expiresAt <= horizon)) {
    if (row === ownAtRisk) add(row, null);
    else if (row !== currentOf(own, now)) {
      const users = await loadAs2Partners(db, { OR: [{ signWithId: row.id }, { encryptedToId: row.id }] });
      if (users.length > 0)
        add(
          row,
          null,
          users.map(({ mailbox }) => mailbox.code),
        );
    }
  }
  for (const { certificates, mailbox } of partners) {
    const row = atRisk(certificates, now, horizon);
    if (row) add(row, { mailbox: mailbox.code, partnerId: mailbox.partnerId, partner: mailbox.partner.name });
  }
  return found.sort((a, b) => a.expiresAt.getTime() - b.expiresAt.getTime());
}

export function listExpiringCertificates(ctx: Context): Promise<ExpiringCertificate[]> {
  authorise(ctx, "partners.read");
  return findExpiringCertificates(ctx);
}
