import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Never prefetches: a table has hundreds of links, and each live refresh would fetch them all again. */
export function Link({ className = "link", ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} className={className} {...props} />;
}
