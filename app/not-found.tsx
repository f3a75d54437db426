import type { ReactNode } from "react";
import { Problem } from "@/components/shell/problem";

export default function NotFound(): ReactNode {
  return (
    <Problem title="Nothing here">No page has this address. Check its number, or look for it with Search.</Problem>
  );
}
