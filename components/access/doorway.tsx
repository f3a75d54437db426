import type { ReactNode } from "react";
import { Logo } from "../shell/logo";
import { Card } from "../ui/layout";

/** The frame of the pages that a visitor can see. */
export function Doorway({
  title,
  summary,
  children,
}: {
  title: string;
  summary?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="mx-auto grid max-w-sm gap-5 px-4 pt-[14vh]">
      <title>{`${title} · Postroom`}</title>
      <Logo />
      <Card padded>
        <div>
          <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          {summary && <p className="mt-0.5 text-soft">{summary}</p>}
        </div>
        {children}
      </Card>
    </main>
  );
}
