import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef } from "react";
import type { Finding } from "@/lib/formats";
import type { SegmentView } from "@/lib/mail/files/view-file";
import { Notice } from "../ui/notice";
import { SegmentRow } from "./segment-row";
import { useWindows } from "./use-windows";
import { WindowPager } from "./window-pager";

const PAGE = 200;
const ROW_HEIGHT = 22;
/** Browsers cap an element's height, so one scroll covers only so many segments. */
const WINDOW = 100_000;

interface SegmentListProps {
  fileId: number;
  total: number;
  findings: Finding[];
  /** A new object for each request to go there. */
  target?: { segment: number };
  onJump(segment: number): void;
}

export function SegmentList({ fileId, total, findings, target, onJump }: SegmentListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const start = Math.floor((target?.segment ?? 0) / WINDOW) * WINDOW;
  const virtualizer = useVirtualizer({
    count: Math.min(WINDOW, total - start),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    paddingStart: 8,
    paddingEnd: 8,
  });
  useEffect(() => {
    if (!target) return;
    virtualizer.scrollToIndex(target.segment - start, { align: "center" });
    scroller.current?.scrollIntoView({ block: "nearest" });
  }, [target, start, virtualizer]);

  const rows = virtualizer.getVirtualItems();
  const wanted = rows.map(({ index }) => start + index);
  const { holding, error } = useWindows<SegmentView[]>(`/api/console/files/${fileId}/segments`, PAGE, wanted);

  return (
    <div className="min-w-0 flex-1">
      {error && <Notice tone="bad">{error.message}</Notice>}
      <div
        ref={scroller}
        role="region"
        aria-label="Segments"
        tabIndex={0}
        className="max-h-136 overflow-y-auto font-mono text-xs leading-5.5 -outline-offset-2"
      >
        <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
          {rows.map((row) => {
            const index = start + row.index;
            const segment = holding(index)?.[index % PAGE];
            return (
              <div
                key={index}
                ref={virtualizer.measureElement}
                data-index={row.index}
                className={clsx("absolute inset-x-0 flex gap-3 pr-3", index === target?.segment && "bg-accent-wash")}
                style={{ transform: `translateY(${row.start}px)` }}
              >
                <span
                  title={segment && `Line ${segment.line}, byte ${segment.start}`}
                  className="min-w-10 shrink-0 pl-2 text-right text-soft select-none"
                >
                  {index + 1}
                </span>
                <div className="min-w-0 flex-1 wrap-anywhere whitespace-pre-wrap">
                  {segment && (
                    <SegmentRow segment={segment} findings={findings.filter((each) => each.segmentIndex === index)} />
                  )}
                </div>
              </div>
            );
          })}
        </div>
      </div>
      <WindowPager unit="segment" start={start} size={WINDOW} total={total} onGo={onJump} />
    </div>
  );
}
