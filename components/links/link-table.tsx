import type { ReactNode } from "react";
import type { LinkSummary } from "@/lib/links/read-links";
import { formatCount } from "@/lib/platform/words";
import { MailboxLink } from "../queues/mailbox-link";
import { Go } from "../ui/act";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { Table } from "../ui/table";
import { Time } from "../ui/viewer";
import { LinkBadge } from "./link-badge";
import { describeLink, siteAddress } from "./link-words";

export function LinkTable({ links, brief }: { links: LinkSummary[]; brief?: boolean }): ReactNode {
  return (
    <Table
      label="Links"
      rows={links}
      keyOf={({ id }) => id}
      columns={[
        {
          title: "Link",
          wraps: true,
          cell: (link) => (
            <span className="grid justify-items-start">
              <Link href={pathTo.link(link.id)}>{link.name}</Link>
              <span className="text-xs text-soft">{describeLink(link)}</span>
            </span>
          ),
        },
        { title: "Mailbox", cell: ({ mailbox }) => <MailboxLink code={mailbox} /> },
        !brief && {
          title: "Site",
          wraps: true,
          cell: ({ primary }) => <span className="text-soft">{primary && siteAddress(primary)}</span>,
        },
        {
          title: "State",
          cell: ({ standing, failed }) => (
            <span className="flex gap-1">
              <LinkBadge standing={standing} />
              {failed > 0 && standing !== "stopped" && <Badge tone="bad">{failed} gave up</Badge>}
            </span>
          ),
        },
        { title: "Waiting", right: true, cell: ({ waiting }) => formatCount(waiting) },
        !brief && {
          title: "Last worked",
          spare: true,
          cell: ({ workedAt }) => (workedAt ? <Time at={workedAt} /> : <span className="text-soft">Not yet</span>),
        },
      ]}
    />
  );
}

/** For a partner's page. A new link starts with `mailbox` chosen. */
export function PartnerLinks({ links, mailbox }: { links: LinkSummary[]; mailbox?: string }): ReactNode {
  const add = (
    <Go small needs="links.manage" href={withQuery("/transfers/links/new", { mailbox })}>
      Add a link
    </Go>
  );
  return (
    <Card title="Links" aside={add}>
      {links.length > 0 ? (
        <LinkTable links={links} brief />
      ) : (
        <p className="p-4 text-soft">
          None. With a link, Postroom delivers to this partner&apos;s own server, or collects from it.
        </p>
      )}
    </Card>
  );
}
