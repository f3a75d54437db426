import type { ReactNode } from "react";
import type { Query } from "@/app/_server/guarded-page";
import { operatorChoices } from "@/components/cps/choices";
import { FirstSteps } from "@/components/cps/first-steps";
import { SandboxBadge } from "@/components/cps/parts";
import { SandboxBar } from "@/components/cps/sandbox-bar";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader, type Tab, Tabs } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { withQuery } from "@/components/ui/links";
import { readAttention } from "@/lib/cps/attention";
import { listOperators } from "@/lib/cps/operators";
import { readSandbox } from "@/lib/cps/sandbox";
import type { Operator } from "@/lib/cps/site";
import type { Context } from "@/lib/platform/context";

/** Of each kind of task. */
export const INBOX_SIZE = 50;

const TABS = {
  Orders: "/cps",
  Inbox: "/cps/inbox",
  Notifications: "/cps/notifications",
  Files: "/cps/files",
  Billing: "/cps/billing",
  "Access operator": "/cps/access",
  Setup: "/cps/setup",
};

export async function sandboxBar(ctx: Context, switchDay?: string | null): Promise<ReactNode> {
  const sandbox = await readSandbox(ctx);
  return sandbox && <SandboxBar {...sandbox} switchDay={switchDay} />;
}

/** The top of every tab. */
export async function cpsHeader(ctx: Context, current: keyof typeof TABS, buttons?: ReactNode): Promise<ReactNode> {
  const [bar, { count }] = await Promise.all([sandboxBar(ctx), readAttention(ctx, INBOX_SIZE)]);
  const tabs = Object.entries(TABS).map(([label, href]) => ({ label, href, count: label === "Inbox" ? count : 0 }));
  return (
    <>
      <PageHeader title="CPS" summary="Carrier Pre-Selection orders, and the files that carry them.">
        {buttons}
      </PageHeader>
      {bar}
      <Tabs tabs={tabs} current={current} />
    </>
  );
}

function Sections({ label, tabs, current }: { label: string; tabs: Tab[]; current: string }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1">
      {tabs.map(({ href, label: words }) => (
        <Link
          key={href}
          href={href}
          aria-current={words === current ? "page" : undefined}
          className={buttonStyle({ small: true, variant: words === current ? "plain" : "quiet" })}
        >
          {words}
        </Link>
      ))}
    </nav>
  );
}

const SETUP = { Operators: "", Rules: "/rules", "Code lists": "/codes", Resellers: "/resellers" };

export async function setupHeader(ctx: Context, current: keyof typeof SETUP, buttons?: ReactNode): Promise<ReactNode> {
  const tabs = Object.entries(SETUP).map(([label, path]) => ({ label, href: TABS.Setup + path }));
  return (
    <>
      {await cpsHeader(ctx, "Setup", buttons)}
      <Sections label="Setup" tabs={tabs} current={current} />
    </>
  );
}

const ACCESS = { "Orders received": "", "Line register": "/lines", "Ceases and moves": "/changes" };

export const ownGateways = (operators: Operator[]): Operator[] =>
  operators.filter(({ role, local }) => role === "accessOperator" && local);

/** A page about one of the access operators that Postroom runs. */
export async function accessPage(
  ctx: Context,
  query: Query,
  current: keyof typeof ACCESS,
  render: (gateway: string) => Promise<{ buttons?: ReactNode; body: ReactNode }>,
): Promise<ReactNode> {
  const gateways = ownGateways(await listOperators(ctx));
  const chosen = gateways.find(({ mailbox }) => mailbox === query.gateway) ?? gateways[0];
  if (!chosen) {
    return (
      <>
        {await cpsHeader(ctx, "Access operator")}
        <FirstSteps title="Postroom runs no access operator">
          It can keep a register of lines, and vet and switch the orders of other desks.
        </FirstSteps>
      </>
    );
  }
  const { buttons, body } = await render(chosen.mailbox);
  const href = (path: string, gateway: string): string => withQuery(TABS["Access operator"] + path, { gateway });
  const sections = Object.entries(ACCESS).map(([label, path]) => ({ label, href: href(path, chosen.mailbox) }));
  const others = operatorChoices(gateways).map(({ value, label }) => ({ label, href: href(ACCESS[current], value) }));
  const name = others[gateways.indexOf(chosen)]!.label;
  return (
    <>
      {await cpsHeader(ctx, "Access operator", buttons)}
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Sections label="Access operator" tabs={sections} current={current} />
        <div className="flex items-center gap-2">
          <SandboxBadge shown={chosen.sandbox} />
          {others.length > 1 ? <Sections label="Which access operator" tabs={others} current={name} /> : name}
        </div>
      </div>
      {body}
    </>
  );
}
