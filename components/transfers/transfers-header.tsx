import type { ReactNode } from "react";
import { PageHeader, Tabs } from "../ui/layout";

const TABS = [
  { href: "/transfers", label: "Transfers" },
  { href: "/transfers/links", label: "Links" },
  { href: "/transfers/queues", label: "Queues" },
];

export function TransfersHeader({ current, children }: { current: string; children?: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Transfers" summary="What Postroom delivers to partners' own servers, and collects from them.">
        {children}
      </PageHeader>
      <Tabs tabs={TABS} current={current} />
    </>
  );
}
