import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { loadAs2Partners } from "./load-partner";
import { ownCertificates, signerAmong } from "./own-keys";
import { type As2Settings, settingsOf } from "./partner-settings";
import { type CertificateView, certificateViews } from "./read-certificates";
import type { Station } from "./schemas";
import { getStation } from "./station";

export interface OwnCertificateView extends CertificateView {
  /** The mailboxes whose messages and receipts it signs. */
  signsFor: string[];
  /** The mailboxes whose last encrypted message was for it. */
  encryptedToBy: string[];
}

export interface As2PartnerView extends As2Settings {
  partnerId: number;
  partner: string;
  certificates: CertificateView[];
}

export interface As2Setup {
  station: Station & { effectiveUrl: string };
  own: OwnCertificateView[];
  partners: As2PartnerView[];
}

/** The hub's AS2 details and those of the mailboxes with these codes, or of all that use AS2. */
export async function getAs2Setup(ctx: Context, codes?: string[]): Promise<As2Setup> {
  authorise(ctx, "partners.read");
  const now = ctx.clock.now();
  const [station, partners] = await Promise.all([
    getStation(ctx),
    loadAs2Partners(ctx.db, codes ? { mailbox: { code: { in: codes } } } : {}),
  ]);
  // The first certificate is not made for the page of a partner that has nothing to do with AS2.
  const own = codes && partners.length === 0 ? [] : await ownCertificates(ctx);
  const codesWhere = (test: (partner: (typeof partners)[number]) => boolean): string[] =>
    partners.filter(test).map(({ mailbox }) => mailbox.code);
  return {
    station,
    own: certificateViews(own, now).map((view) => ({
      ...view,
      signsFor: codesWhere(({ signWithId }) => signerAmong(own, now, signWithId).id === view.id),
      encryptedToBy: codesWhere(({ encryptedToId }) => encryptedToId === view.id),
    })),
    partners: partners.map((partner) => ({
      ...settingsOf(partner),
      partnerId: partner.mailbox.partnerId,
      partner: partner.mailbox.partner.name,
      certificates: certificateViews(partner.certificates, now),
    })),
  };
}
