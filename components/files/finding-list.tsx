import type { ReactNode } from "react";
import type { Finding } from "@/lib/formats";
import { Card } from "../ui/layout";
import { FindingNote } from "./finding-note";

interface FindingListProps {
  findings: Finding[];
  /** What shows a finding in its place, if anything can. */
  wayTo(finding: Finding): (() => void) | undefined;
}

export function FindingList({ findings, wayTo }: FindingListProps): ReactNode {
  return (
    <Card title="Findings">
      <ul tabIndex={0} className="max-h-64 overflow-y-auto p-2 -outline-offset-2">
        {findings.map((finding, at) => (
          <li key={at}>
            <button
              disabled={!wayTo(finding)}
              className="flex w-full items-baseline gap-3 rounded p-1 text-left hover:bg-page max-sm:flex-col max-sm:gap-0.5"
              onClick={wayTo(finding)}
            >
              <FindingNote finding={finding} className="min-w-0 flex-1" />
              <span className="font-mono text-xs text-soft">{finding.code}</span>
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
