import { Handshake } from "lucide-react";
import type { ReactNode } from "react";
import type { As2PartnerView } from "@/lib/partners/as2/read-setup";
import { Badge } from "../ui/badge";
import { Empty, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Table } from "../ui/table";
import { Time } from "../ui/viewer";
import { describeReceipt, describeSending } from "./words";

function expiryOf({ certificates }: As2PartnerView): ReactNode {
  const current = certificates.find(({ standing }) => standing === "current");
  if (current) return <Time at={current.expiresAt} />;
  return certificates.length > 0 ? <Badge tone="bad">Expired</Badge> : <Badge>None on file</Badge>;
}

export function As2PartnerTable({ partners }: { partners: As2PartnerView[] }): ReactNode {
  if (partners.length === 0) {
    return (
      <Empty icon={Handshake} title="No partner uses AS2 yet" action={<Link href="/partners">Go to partners</Link>}>
        Choose “Set up AS2” on a partner’s mailbox, give its AS2 ID, and import its certificate.
      </Empty>
    );
  }
  return (
    <Table
      label="AS2 partners"
      rows={partners}
      keyOf={({ mailbox }) => mailbox}
      columns={[
        { title: "Partner", cell: ({ partnerId, partner }) => <Link href={pathTo.partner(partnerId)}>{partner}</Link> },
        { title: "Mailbox", cell: ({ mailbox }) => mailbox },
        { title: "AS2 ID", cell: ({ id }) => <Mono>{id}</Mono> },
        { title: "Certificate expires", cell: expiryOf },
        { title: "Sent to it", wraps: true, cell: describeSending },
        { title: "Receipt", spare: true, cell: describeReceipt },
      ]}
    />
  );
}
