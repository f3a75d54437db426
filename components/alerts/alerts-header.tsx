import type { ReactNode } from "react";
import { Go } from "../ui/act";
import { PageHeader, Tabs } from "../ui/layout";
import { Notice } from "../ui/notice";

const TABS = [
  { href: "/alerts", label: "Open" },
  { href: "/alerts?state=closed", label: "Closed" },
  { href: "/alerts/deliveries", label: "Delivery log" },
];

export function NoMailServer({ offer }: { offer?: boolean }): ReactNode {
  const action = offer && (
    <Go small needs="settings.manage" href="/settings/alerts">
      Set one
    </Go>
  );
  return (
    <Notice tone="warn" action={action}>
      No mail server is set, so no email is sent: no alerts, and no CPS or pull notices.
    </Notice>
  );
}

export function AlertsHeader({ current, mails }: { current: string; mails: boolean }): ReactNode {
  return (
    <>
      <PageHeader title="Alerts" summary="Each opens once, and closes by itself when its cause has gone.">
        <Go needs="settings.read" href="/settings/alerts">
          Rules
        </Go>
      </PageHeader>
      {!mails && <NoMailServer offer />}
      <Tabs tabs={TABS} current={current} />
    </>
  );
}
