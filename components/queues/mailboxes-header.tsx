import type { ReactNode } from "react";
import { Go } from "../ui/act";
import { PageHeader, Tabs } from "../ui/layout";

const TABS = [
  { href: "/mailboxes", label: "By mailbox" },
  { href: "/entries", label: "All pending" },
  { href: "/entries?queue=done", label: "All done" },
];

export function MailboxesHeader({ current }: { current: string }): ReactNode {
  return (
    <>
      <PageHeader title="Mailboxes">
        <Go href="/terminal" needs="mail.read">
          Terminal
        </Go>
      </PageHeader>
      <Tabs tabs={TABS} current={current} />
    </>
  );
}
