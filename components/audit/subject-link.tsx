import type { ReactNode } from "react";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";

/** The subjects that have a page, by what comes before the colon. */
const PAGES: Record<string, [noun: string, path: (key: string) => string]> = {
  entry: ["Entry", pathTo.entry],
  partner: ["Partner", pathTo.partner],
  connection: ["Connection", pathTo.connection],
  transfer: ["Transfer", pathTo.transfer],
  link: ["Link", pathTo.link],
  alert: ["Alert", (id) => `/alerts/${id}`],
  delivery: ["Notification", (id) => `/alerts/deliveries/${id}`],
  webhook: ["Webhook", () => "/settings/webhooks"],
  "trade-order": ["Order", pathTo.tradeOrder],
  "trade-return": ["Return", pathTo.tradeReturn],
  "cps-order": ["CPS order", pathTo.cpsOrder],
  "cps-line": ["Phone line", pathTo.phoneLine],
};

export function SubjectLink({ subject }: { subject: string }): ReactNode {
  const [, kind = "", key = ""] = /^([^:]+):(\d+)$/.exec(subject) ?? [];
  if (!Object.hasOwn(PAGES, kind)) return null;
  const [noun, path] = PAGES[kind]!;
  return (
    <Link href={path(key)} className="link">
      {noun}
    </Link>
  );
}
