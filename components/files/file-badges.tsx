import { Check, OctagonPause, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { FileSummary } from "@/lib/mail/files/list-files";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";

const OUTCOMES = {
  delivered: { tone: "good", icon: Check, children: "Delivered" },
  held: { tone: "bad", icon: OctagonPause, children: "Held" },
  "partly-held": { tone: "bad", icon: OctagonPause, children: "Partly held" },
  discarded: { tone: "plain", icon: Trash2, children: "Discarded" },
} as const;

export function FileBadges({
  outcome,
  errorCount,
  warningCount,
}: Pick<FileSummary, "outcome" | "errorCount" | "warningCount">): ReactNode {
  return (
    <span className="flex flex-wrap gap-x-1.5 gap-y-0.5">
      <Badge {...OUTCOMES[outcome]} />
      {errorCount > 0 && <Badge tone="bad">{counted(errorCount, "error")}</Badge>}
      {warningCount > 0 && <Badge tone="warn">{counted(warningCount, "warning")}</Badge>}
    </span>
  );
}
