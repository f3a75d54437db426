"use client";

import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import type { Finding } from "@/lib/formats";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { counted } from "@/lib/platform/words";
import { Card, tabStyle } from "../ui/layout";
import { useHydrated } from "../ui/use-hydrated";
import { ByteView } from "./byte-view";
import { FileTree } from "./file-tree";
import { FindingList } from "./finding-list";
import { PrintPages } from "./print-pages";
import { RecordList, type RecordTarget } from "./record-list";
import { SegmentList } from "./segment-list";

type Content = Pick<
  FileDetail,
  "id" | "size" | "format" | "view" | "segmentCount" | "interchanges" | "interchangeCount" | "findings"
>;

interface FileContentProps {
  file: Content;
  /** Where it opens. */
  firstSegment?: number;
  firstRecord?: number;
}

export function FileContent({ file, firstSegment, firstRecord }: FileContentProps): ReactNode {
  const { id, size, segmentCount, findings } = file;
  const views = file.format === "binary" ? ["Hex", "Raw"] : [...(file.view ? [file.view] : []), "Raw", "Hex"];
  const hydrated = useHydrated();
  const [view, setView] = useState(views[0]);
  const [target, setTarget] = useState(firstSegment ? { segment: firstSegment } : undefined);
  const [recordTarget, setRecordTarget] = useState<RecordTarget>({ record: firstRecord });
  const faulty = findings.flatMap(({ severity, segmentIndex }) => (severity === "error" ? (segmentIndex ?? []) : []));

  function jump(segment: number): void {
    setView("Segments");
    setTarget({ segment: Math.min(segment, segmentCount - 1) });
  }

  function wayTo({ segmentIndex, offset }: Finding): (() => void) | undefined {
    if (segmentIndex !== undefined) return () => jump(segmentIndex);
    if (file.view !== "Records") return undefined;
    return () => {
      setView("Records");
      setRecordTarget({ offset });
    };
  }

  return (
    <>
      {findings.length > 0 && <FindingList findings={findings} wayTo={wayTo} />}
      <Card>
        <Tabs.Root value={view} onValueChange={setView}>
          <div className="flex items-center justify-between border-b px-4 pt-1">
            <Tabs.List aria-label="Content" className="flex gap-5">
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
          </div>
          <Tabs.Content value="Segments" tabIndex={-1}>
            <div className="md:flex">
              <FileTree interchanges={file.interchanges} total={file.interchangeCount} faulty={faulty} onJump={jump} />
              <SegmentList fileId={id} total={segmentCount} findings={findings} target={target} onJump={jump} />
            </div>
          </Tabs.Content>
          <Tabs.Content value="Records" tabIndex={-1}>
            <RecordList fileId={id} findings={findings} target={recordTarget} onSelect={setRecordTarget} />
          </Tabs.Content>
          <Tabs.Content value="Pages" tabIndex={-1}>
            <PrintPages fileId={id} />
          </Tabs.Content>
          <Tabs.Content value="Raw" tabIndex={-1}>
            <ByteView fileId={id} size={size} mode="raw" />
          </Tabs.Content>
          <Tabs.Content value="Hex" tabIndex={-1}>
            <ByteView fileId={id} size={size} mode="hex" />
          </Tabs.Content>
        </Tabs.Root>
      </Card>
    </>
  );
}
