import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "../ui/button-style";

/** The same lines as text and as PDF. */
export function ExportLinks({ href, what, small }: { href: string; what: string; small?: boolean }): ReactNode {
  return Object.entries({ text: "text", pdf: "PDF" }).map(([as, label]) => (
    <a key={as} href={`${href}?as=${as}`} download className={buttonStyle({ small })}>
      <Download /> {what} as {label}
    </a>
  ));
}
