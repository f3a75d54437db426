"use client";

import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { HUB_CODE } from "@/lib/partners/schemas";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { useViewer } from "../ui/viewer";

interface MailboxLinkProps {
  code: string;
  /** Words in place of the code, as part of a sentence. */
  children?: string;
}

/** Plain text where the viewer has no page to go to. */
export function MailboxLink({ code, children }: MailboxLinkProps): ReactNode {
  const opens = (useViewer().partner?.mailboxes.includes(code) ?? true) && code !== HUB_CODE && code !== "";
  if (!opens) return children ?? <span className="font-mono text-xs text-soft">{code}</span>;
  return (
    <Link
      href={pathTo.mailbox(code)}
      className={children ? "link" : "font-mono text-xs underline-offset-2 hover:underline"}
    >
      {children ?? code}
    </Link>
  );
}

export function MailboxLinks({ codes }: { codes: string[] }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-x-2">
      {codes.map((code) => (
        <MailboxLink key={code} code={code} />
      ))}
    </span>
  );
}

/** On two lines where there is little room. */
export function Route({ from, to }: { from: string; to: string[] }): ReactNode {
  return (
    <span className="flex gap-x-1.5 max-xl:flex-col xl:items-center">
      <MailboxLink code={from} />
      {to.length > 0 && (
        <span className="flex items-center gap-1.5">
          <ArrowRight aria-label="to" role="img" className="size-3 shrink-0 text-soft" />
          <MailboxLinks codes={to} />
        </span>
      )}
    </span>
  );
}
