import { Check, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Finding, Fix } from "@/lib/formats";
import { formatCount } from "@/lib/platform/words";
import type { Changes } from "../inspector/use-changes";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { FindingNote } from "./finding-note";

const AT_FIRST = 50;

interface FindingListProps {
  findings: Finding[];
  /** What shows a finding in its place, if anything can. */
  wayTo?(finding: Finding): (() => void) | undefined;
  /** Given to those who may correct the file. */
  changes?: Changes;
  aside?: ReactNode;
}

function FixButton({ fix, changes }: { fix: Fix; changes?: Changes }): ReactNode {
  if (!changes) return <span>Fix: {fix.description}</span>;
  const chosen = changes.at(fix)?.value === fix.value;
  return (
    <Button
      small
      aria-pressed={chosen}
      className="h-6! text-ink"
      onClick={() => changes.set(fix, chosen ? undefined : fix.value)}
    >
      {chosen ? <Check className="text-good" /> : <Wrench />}{" "}
      <span className="max-w-[50vw] truncate">{fix.description}</span>
    </Button>
  );
}

function Figure({ label, value }: { label: string; value?: string }): ReactNode {
  if (value === undefined) return null;
  return (
    <span>
      {label} <span className="font-mono wrap-anywhere text-ink">{value || "nothing"}</span>
    </span>
  );
}

export function FindingList({ findings, wayTo, changes, aside }: FindingListProps): ReactNode {
  const [shown, setShown] = useState(AT_FIRST);
  const errorsFirst = findings.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return (
    <Card title="Findings" aside={aside}>
      <ul tabIndex={0} className="grid max-h-48 grid-cols-1 gap-2 overflow-y-auto p-3 -outline-offset-2">
        {errorsFirst.slice(0, shown).map((finding, at) => (
          <li key={at}>
            <button disabled={!wayTo?.(finding)} className="block w-full text-left" onClick={wayTo?.(finding)}>
              <FindingNote finding={finding} />
            </button>
            <div className="mt-1 flex flex-wrap items-center gap-x-4 gap-y-1 pl-7.5 text-xs text-soft">
              <span>Line {formatCount(finding.line)}</span>
              <Figure label="Expected" value={finding.expected} />
              <Figure label="Found" value={finding.found} />
              {finding.fix && <FixButton fix={finding.fix} changes={changes} />}
              <span className="ml-auto font-mono">{finding.code}</span>
            </div>
          </li>
        ))}
        {findings.length > shown && (
          <li>
            <Button small onClick={() => setShown(shown * 4)}>
              Show more of the other {formatCount(findings.length - shown)}
            </Button>
          </li>
        )}
      </ul>
    </Card>
  );
}
