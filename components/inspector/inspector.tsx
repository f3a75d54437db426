import { type ReactNode, useState } from "react";
import type { Source } from "@/lib/formats";
import type { SegmentView } from "@/lib/formats/viewing";
import type { ContentSource } from "../files/content-source";
import type { Content } from "../files/file-content";
import { FileTree } from "../files/file-tree";
import { SEGMENT_PAGE, SegmentList } from "../files/segment-list";
import { useWindows } from "../files/use-windows";
import { DocumentPane } from "./document-pane";
import { ElementPanel } from "./element-panel";
import type { Target } from "./pointing";
import type { Changes } from "./use-changes";

interface InspectorProps {
  source: ContentSource;
  file: Content;
  target?: Target;
  changes?: Changes;
  onJump(target: Target): void;
}

/** A document beside its segments, above the file's outline and the chosen segment's values. */
export function Inspector({ source, file, target, changes, onJump }: InspectorProps): ReactNode {
  const { findings, segmentCount: total } = file;
  const [hovered, setHovered] = useState<number>();
  const [pointed, setPointed] = useState<Source>();
  const faulty = findings.flatMap(({ severity, segmentIndex }) => (severity === "error" ? (segmentIndex ?? []) : []));
  const chosen = target?.segment ?? hovered ?? 0;
  const { holding } = useWindows<SegmentView[]>(source, "segments", SEGMENT_PAGE, [chosen]);
  return (
    <div className="grid grid-cols-1 gap-px bg-line *:bg-surface max-md:*:max-h-96 md:grid-cols-6 md:grid-rows-[clamp(20rem,52vh,40rem)_15rem] md:*:col-span-3 md:*:nth-3:col-span-2 md:*:nth-4:col-span-4">
      <DocumentPane {...{ source, target, hovered, faulty, onJump }} onPoint={setPointed} />
      <SegmentList {...{ source, total, findings, target, pointed, onJump }} onHover={setHovered} />
      <FileTree
        interchanges={file.interchanges}
        total={file.interchangeCount}
        faulty={faulty}
        onJump={(segment) => onJump({ segment })}
      />
      <div role="region" aria-label="Elements" tabIndex={0} className="overflow-auto -outline-offset-2">
        <ElementPanel
          segment={holding(chosen)?.[chosen % SEGMENT_PAGE]}
          findings={findings.filter(({ segmentIndex }) => segmentIndex === chosen)}
          changes={changes}
        />
      </div>
    </div>
  );
}
