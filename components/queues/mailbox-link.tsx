import type { ReactNode } from "react";
import { HUB_CODE } from "@/lib/partners/schemas";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";

export function MailboxLink({ code }: { code: string }): ReactNode {
  if (code === HUB_CODE || code === "") return <span className="font-mono text-xs text-soft">{code}</span>;
  return (
    <Link href={pathTo.mailbox(code)} className="font-mono text-xs underline-offset-2 hover:underline">
      {code}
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
