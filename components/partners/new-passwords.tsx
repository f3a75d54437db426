import type { ReactNode } from "react";
import type { SavedPartner } from "@/lib/partners/save-partner";
import { buttonStyle } from "../ui/button-style";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";
import { Secret } from "../ui/secret";

export function NewPasswords({ partner, title }: { partner: SavedPartner; title: string }): ReactNode {
  return (
    <Card title={title} padded>
      <Notice tone="warn">Copy each password now: it is shown only this once. A lost one can be replaced.</Notice>
      {partner.mailboxes.map(
        ({ code, password }) => password && <Secret key={code} label={`Password for ${code}`} value={password} />,
      )}
      <Link href={pathTo.partner(partner.id)} className={`${buttonStyle({ variant: "primary" })} justify-self-end`}>
        Go to the partner
      </Link>
    </Card>
  );
}
