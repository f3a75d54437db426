import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import type { Finding } from "@/lib/formats";
import { type Change, MAX_CHANGES } from "@/lib/mail/corrections/schemas";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { counted } from "@/lib/platform/words";
import { RecordDocument } from "../inspector/record-document";
import { Inspector } from "../inspector/inspector";
import type { Target } from "../inspector/pointing";
import { useChanges } from "../inspector/use-changes";
import { Button } from "../ui/button";
import { Card, tabStyle } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useHydrated } from "../ui/use-hydrated";
import { ByteView } from "./byte-view";
import type { ContentSource } from "./content-source";
import type { TreeInterchange } from "./file-tree";
import { FindingList } from "./finding-list";
import { PrintPages } from "./print-pages";
import { RecordList, type RecordTarget } from "./record-list";

export type Content = Pick<
  FileDetail,
  "size" | "format" | "view" | "segmentCount" | "interchangeCount" | "findings"
> & {
  interchanges: TreeInterchange[];
};

interface FileContentProps {
  source: ContentSource;
  file: Content;
  /** Where it opens. */
  firstSegment?: number;
  firstRecord?: number;
  /** Its export buttons. */
  tools?: ReactNode;
  /** Given if the file can be corrected: the words on the button that does so, and what it does. */
  correct?: { label: string; run(changes: Change[]): void };
}

/** A file's findings and every view of it, wherever its bytes are. */
export function FileContent({ source, file, firstSegment, firstRecord, tools, correct }: FileContentProps): ReactNode {
  const { size, segmentCount, findings } = file;
  const best = [...(file.view ? [file.view] : []), ...(file.format === "uniform-order" ? ["Document"] : [])];
  const views = file.format === "binary" ? ["Hex", "Raw"] : [...best, "Raw", "Hex"];
  const hydrated = useHydrated();
  const [view, setView] = useState(views[0]);
  const [target, setTarget] = useState<Target | undefined>(firstSegment ? { segment: firstSegment } : undefined);
  const [recordTarget, setRecordTarget] = useState<RecordTarget>({ record: firstRecord });
  const chosen = useChanges();
  const changes = correct && chosen;
  const fixes = findings.flatMap(({ fix }) => fix ?? []).slice(0, MAX_CHANGES);

  function jump(to: Target): void {
    setView("Segments");
    setTarget({ ...to, segment: Math.min(to.segment, segmentCount - 1) });
  }

  function wayTo({ segmentIndex, offset }: Finding): (() => void) | undefined {
    if (segmentIndex !== undefined) return () => jump({ segment: segmentIndex });
    if (file.view !== "Records") return undefined;
    return () => {
      setView("Records");
      setRecordTarget({ offset });
    };
  }

  const correctButton = (all: Change[]): ReactNode =>
    correct && (
      <Button small variant="primary" onClick={() => correct.run(all)}>
        {correct.label}
      </Button>
    );
  const offered = fixes.length > 0 && chosen.list.length === 0 && correctButton(fixes);
  return (
    <>
      {findings.length > 0 && <FindingList {...{ findings, wayTo, changes }} aside={offered} />}
      <Card>
        <Tabs.Root value={view} onValueChange={setView}>
          <div className="flex flex-wrap items-center gap-x-3 border-b pt-1 pr-2 pl-4">
            <Tabs.List aria-label="Content" className="mr-auto flex gap-5">
              {views.map((name) => (
                <Tabs.Trigger key={name} value={name} disabled={!hydrated} className={tabStyle(name === view)}>
                  {name}
                </Tabs.Trigger>
              ))}
            </Tabs.List>
            {segmentCount > 0 && (
              <span className="text-xs text-soft max-sm:hidden">
                {counted(file.interchangeCount, "interchange")}, {counted(segmentCount, "segment")}
              </span>
            )}
            {(file.view === "Segments" || file.view === "Records") && <div className="flex">{tools}</div>}
          </div>
          <Tabs.Content value="Segments" tabIndex={-1}>
            <Inspector {...{ source, file, target, changes }} onJump={jump} />
          </Tabs.Content>
          <Tabs.Content value="Records" tabIndex={-1}>
            <RecordList source={source} findings={findings} target={recordTarget} onSelect={setRecordTarget} />
          </Tabs.Content>
          <Tabs.Content value="Document" tabIndex={-1}>
            <RecordDocument source={source} />
          </Tabs.Content>
          <Tabs.Content value="Pages" tabIndex={-1}>
            <PrintPages source={source} />
          </Tabs.Content>
          <Tabs.Content value="Raw" tabIndex={-1}>
            <ByteView source={source} size={size} mode="raw" />
          </Tabs.Content>
          <Tabs.Content value="Hex" tabIndex={-1}>
            <ByteView source={source} size={size} mode="hex" />
          </Tabs.Content>
        </Tabs.Root>
      </Card>
      {changes && changes.list.length > 0 && (
        <div className="sticky bottom-4 z-20 rounded-md shadow-xl">
          <Notice
            tone="info"
            action={
              <>
                <Button small className="text-ink" onClick={changes.clear}>
                  Clear
                </Button>
                {correctButton(changes.list)}
              </>
            }
          >
            {counted(changes.list.length, "change")} chosen. Nothing has been changed yet.
          </Notice>
        </div>
      )}
    </>
  );
}
