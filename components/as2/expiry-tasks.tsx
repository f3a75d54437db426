import { BadgeAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { ExpiringCertificate } from "@/lib/partners/as2/expiring";
import { counted } from "@/lib/platform/words";
import { Task } from "../overview/task";
import { Go } from "../ui/act";
import { pathTo } from "../ui/links";
import { Time } from "../ui/viewer";

function remedyOf({ holder, stillUsedBy }: ExpiringCertificate): string {
  if (holder)
    return `Ask ${holder.partner} for its next one, and import it. Without one, no message passes either way.`;
  if (stillUsedBy.length > 0) return `It has a successor, but ${stillUsedBy.join(", ")} must still move to that.`;
  return "Generate the next one, give it to your partners, and agree a day to change over.";
}

export function CertificateTasks({ certificates }: { certificates: ExpiringCertificate[] }): ReactNode {
  return certificates.map((certificate) => {
    const { id, subject, holder, daysLeft, expiresAt } = certificate;
    const whose = holder ? `The AS2 certificate of ${holder.mailbox}` : "The hub’s AS2 certificate";
    return (
      <Task
        key={id}
        icon={BadgeAlert}
        tone={daysLeft > 0 ? "warn" : "bad"}
        title={`${whose} ${daysLeft > 0 ? `expires in ${counted(daysLeft, "day")}` : "has expired"}`}
        detail={
          <>
            {subject} · <Time at={expiresAt} />
          </>
        }
        actions={
          <Go
            href={holder ? pathTo.partner(holder.partnerId) : "/settings/as2#certificates"}
            needs="partners.manage"
            small
          >
            Replace it
          </Go>
        }
      >
        {remedyOf(certificate)}
      </Task>
    );
  });
}
