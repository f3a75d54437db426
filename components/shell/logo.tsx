import { Mail } from "lucide-react";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="flex items-center gap-2 text-base font-semibold tracking-tight">
      <span className="grid size-6 place-items-center rounded-md bg-solid text-on-solid">
        <Mail className="size-3.5" strokeWidth={2.25} />
      </span>
      Postroom
    </span>
  );
}
