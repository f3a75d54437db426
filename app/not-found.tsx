import type { ReactNode } from "react";
import { Problem } from "@/components/shell/problem";

export default function NotFound(): ReactNode {
  return <Problem title="Nothing here">No page, file, entry, mailbox or partner has this address.</Problem>;
}
