import type { ReactNode } from "react";
import { buttonStyle } from "./button-style";
import { Link } from "./link";
import { withQuery } from "./links";

interface PagerProps {
  path: string;
  query: Record<string, string | undefined>;
  next: string | null;
}

export function Pager({ path, query, next }: PagerProps): ReactNode {
  if (!next && !query.after) return null;
  const to = (after: string | null, words: string): ReactNode => (
    <Link href={withQuery(path, { ...query, after })} className={buttonStyle({ small: true })}>
      {words}
    </Link>
  );
  return (
    <nav aria-label="Pages" className="flex justify-end gap-2 border-t px-4 py-2">
      {query.after && to(null, "First page")}
      {next && to(next, "Next page")}
    </nav>
  );
}
