import { findExpiringCertificates } from "@/lib/partners/as2/expiring";
import { expiryWords, type Finder, lapsed } from "../cause";

/** Its threshold is the AS2 setting, which this reads for itself. */
export const findExpiringAs2: Finder = async (ctx, limit) =>
  (await findExpiringCertificates(ctx)).map(({ id, subject, expiresAt, holder, stillUsedBy }) => ({
    key: String(id),
    grewAt: lapsed(expiresAt, limit),
    title: `${holder ? `The AS2 certificate of ${holder.mailbox}` : "Postroom's AS2 certificate"} ${expiryWords(expiresAt, limit)}`,
    detail: holder
      ? `Ask ${holder.partner} for its next certificate, and import it.`
      : stillUsedBy.length > 0
        ? `${stillUsedBy.join(", ")} must still move from ${subject} to its successor.`
        : `Make or upload a successor to ${subject}, and give it to each partner.`,
    path: holder ? `/partners/${holder.partnerId}` : "/settings/as2",
    remedy: "See the certificates",
  }));
