import clsx from "clsx";
import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

interface PageHeaderProps {
  title: string;
  parent?: { href: string; label: string };
  badges?: ReactNode;
  summary?: ReactNode;
  /** Its buttons. */
  children?: ReactNode;
}

export function PageHeader({ title, parent, badges, summary, children }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-wrap items-start justify-between gap-3">
      <title>{`${title} · Postroom`}</title>
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-2 text-lg">
          {parent && (
            <Link href={parent.href} className="flex items-center gap-1.5 text-soft hover:text-ink">
              {parent.label}
              <ChevronRight className="size-4" />
            </Link>
          )}
          <h1 className="font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {badges}
        </div>
        {summary && <p className="mt-0.5 text-soft [&_.link]:underline">{summary}</p>}
      </div>
      <div className="flex flex-wrap gap-2 empty:hidden">{children}</div>
    </header>
  );
}

interface CardProps {
  title?: string;
  aside?: ReactNode;
  padded?: boolean;
  children: ReactNode;
}

export function Card({ title, aside, padded, children }: CardProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 overflow-hidden rounded-lg border bg-surface">
      {title && (
        <div className="flex min-h-11 flex-wrap items-center justify-between gap-x-2 gap-y-0.5 border-b px-4 py-1.5">
          <h2 className="py-1 font-semibold">{title}</h2>
          {aside}
        </div>
      )}
      {padded ? <div className="grid gap-4 p-4">{children}</div> : children}
    </section>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: EmptyProps): ReactNode {
  return (
    <div className="grid justify-items-center gap-1 px-4 py-9 text-center">
      <Icon className="mb-2 size-6 text-soft" strokeWidth={1.5} />
      <p className="text-base font-medium">{title}</p>
      <p className="max-w-md text-pretty text-soft">{children}</p>
      {action && <div className="mt-3 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

/** Labelled values. Those that are blank are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="grid grid-cols-[max-content_minmax(0,1fr)] gap-x-5 gap-y-2">
      {Object.entries(facts).map(
        ([label, value]) =>
          !!value && (
            <div key={label} className="contents">
              <dt className="text-soft">{label}</dt>
              <dd className="wrap-anywhere">{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function tabStyle(current: boolean): string {
  return clsx(
    "-mb-px flex items-center gap-1.5 border-b-2 py-2 font-medium whitespace-nowrap",
    current ? "border-ink" : "border-transparent text-soft hover:text-ink",
  );
}

export interface Tab {
  href: string;
  label: string;
  count?: number | string;
}

export function Tabs({ tabs, current, inCard }: { tabs: Tab[]; current: string; inCard?: boolean }): ReactNode {
  return (
    <nav aria-label="Views" className={clsx("flex flex-wrap gap-x-5 border-b", inCard && "px-4")}>
      {tabs.map(({ href, label, count }) => (
        <Link
          key={href}
          href={href}
          aria-current={label === current ? "page" : undefined}
          className={tabStyle(label === current)}
        >
          {label}
          {!!count && <span className="rounded bg-raised px-1.5 text-xs text-soft tabular-nums">{count}</span>}
        </Link>
      ))}
    </nav>
  );
}

export function Mono({ children }: { children: ReactNode }): ReactNode {
  return <span className="font-mono text-xs">{children}</span>;
}
