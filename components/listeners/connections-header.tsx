import type { ReactNode } from "react";
import { Go } from "../ui/act";
import { PageHeader, Tabs } from "../ui/layout";

const TABS = [
  { href: "/connections", label: "Now" },
  { href: "/connections/past", label: "Past connections" },
];

export function ConnectionsHeader({ current }: { current: string }): ReactNode {
  return (
    <>
      <PageHeader title="Connections" summary="Partners who call Postroom with their own software.">
        <Go href="/settings/listeners" needs="settings.read">
          Rules and certificate
        </Go>
      </PageHeader>
      <Tabs tabs={TABS} current={current} />
    </>
  );
}
