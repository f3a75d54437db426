"use client";

import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { counted } from "@/lib/platform/words";
import { Card, tabStyle } from "../ui/layout";
import { useHydrated } from "../ui/use-hydrated";
import { ByteView } from "./byte-view";
import { FileTree } from "./file-tree";
import { FindingNote } from "./finding-note";
import { SegmentList } from "./segment-list";

type Content = Pick<
  FileDetail,
  "id" | "size" | "format" | "segmentCount" | "interchanges" | "interchangeCount" | "findings"
>;

function FindingList({ findings, onJump }: Pick<Content, "findings"> & { onJump(segment: number): void }): ReactNode {
  return (
    <Card title="Findings">
      <ul tabIndex={0} className="max-h-64 overflow-y-auto p-2 -outline-offset-2">
        {findings.map((finding, at) => (
          <li key={at}>
            <button
              disabled={finding.segmentIndex === undefined}
              className="flex w-full items-baseline gap-3 rounded p-1 text-left hover:bg-page max-sm:flex-col max-sm:gap-0.5"
              onClick={() => onJump(finding.segmentIndex!)}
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

export function FileContent({ file, firstSegment }: { file: Content; firstSegment?: number }): ReactNode {
  const { id, size, segmentCount, findings } = file;
  const views =
    segmentCount > 0 ? ["Segments", "Raw", "Hex"] : file.format === "binary" ? ["Hex", "Raw"] : ["Raw", "Hex"];
  const hydrated = useHydrated();
  const [view, setView] = useState(views[0]);
  const [target, setTarget] = useState(firstSegment ? { segment: firstSegment } : undefined);
  const faulty = findings.flatMap(({ severity, segmentIndex }) => (severity === "error" ? (segmentIndex ?? []) : []));

  function jump(segment: number): void {
    setView("Segments");
    setTarget({ segment: Math.min(segment, segmentCount - 1) });
  }

  return (
    <>
      {findings.length > 0 && <FindingList findings={findings} onJump={jump} />}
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
