import type { ReactNode } from "react";
import { PageHeader, Tabs } from "../ui/layout";

const TABS = [
  { href: "/settings", label: "General" },
  { href: "/settings/users", label: "Users" },
  { href: "/settings/sign-on", label: "Sign-on" },
  { href: "/settings/listeners", label: "Listeners" },
  { href: "/settings/as2", label: "AS2" },
  { href: "/settings/alerts", label: "Alerts and email" },
  { href: "/settings/webhooks", label: "Webhooks" },
  { href: "/settings/archive", label: "Archive" },
  { href: "/settings/translation", label: "Translate tables" },
  { href: "/settings/tokens", label: "API tokens" },
  { href: "/settings/api", label: "API reference" },
];

export function SettingsHeader({ current }: { current: string }): ReactNode {
  return (
    <>
      <PageHeader title="Settings" />
      <Tabs tabs={TABS} current={current} />
    </>
  );
}
