import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "../ui/button-style";
import { Link } from "../ui/link";

export function Problem({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="grid justify-items-center gap-2 px-4 py-24 text-center">
      <title>{`${title} · Postroom`}</title>
      <CircleAlert className="size-6 text-soft" strokeWidth={1.5} />
      <h1 className="text-lg font-semibold">{title}</h1>
      <p className="mb-2 max-w-md wrap-anywhere text-soft">{children}</p>
      {action ?? (
        <Link href="/" className={buttonStyle()}>
          Go to the Overview
        </Link>
      )}
    </div>
  );
}
