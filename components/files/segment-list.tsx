import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import type { Finding, Source } from "@/lib/formats";
import type { SegmentView } from "@/lib/formats/viewing";
import { covers, type Target } from "../inspector/pointing";
import { Notice } from "../ui/notice";
import type { ContentSource } from "./content-source";
import { SegmentRow } from "./segment-row";
import { useWindows } from "./use-windows";
import { WindowPager } from "./window-pager";

export const SEGMENT_PAGE = 200;
const ROW_HEIGHT = 22;
/** Browsers cap an element's height, so one scroll covers only so many segments. */
const WINDOW = 100_000;

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

interface SegmentListProps {
  source: ContentSource;
  total: number;
  findings: Finding[];
  target?: Target;
  /** Those of the part of the document that is being pointed at. */
  pointed?: Source;
  onHover(segment?: number): void;
  onJump(target: Target): void;
}

export function SegmentList({
  source,
  total,
  findings,
  target,
  pointed,
  onHover,
  onJump,
}: SegmentListProps): ReactNode {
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
    virtualizer.scrollToIndex(target.segment - start, { align: target.inView ? "auto" : "center" });
    if (!target.inView) scroller.current?.scrollIntoView({ block: "nearest" });
  }, [target, start, virtualizer]);
  useEffect(() => {
    const at = (pointed?.first ?? -1) - start;
    if (at >= 0 && at < WINDOW) virtualizer.scrollToIndex(at, { align: "auto" });
  }, [pointed, start, virtualizer]);

  const rows = virtualizer.getVirtualItems();
  const wanted = rows.map(({ index }) => start + index);
  const { holding, error } = useWindows<SegmentView[]>(source, "segments", SEGMENT_PAGE, wanted);

  function move(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    onJump({ segment: Math.max(target ? target.segment + step : 0, 0), inView: true });
  }

  return (
    <div className="flex min-h-0 min-w-0 flex-col">
      <p className="flex h-9 shrink-0 items-center justify-between gap-3 border-b px-4 text-xs text-soft">
        <span className="font-medium">Segments</span>
        <span className="truncate">Click one, or use ↑ and ↓</span>
      </p>
      {error && <Notice tone="bad">{error.message}</Notice>}
      <div
        ref={scroller}
        role="region"
        aria-label="Segments"
        tabIndex={0}
        className="min-h-0 grow overflow-y-auto font-mono text-xs leading-5.5 -outline-offset-2 [font-variant-ligatures:none]"
        onKeyDown={move}
        onMouseLeave={() => onHover(undefined)}
      >
        <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
          {rows.map((row) => {
            const index = start + row.index;
            const segment = holding(index)?.[index % SEGMENT_PAGE];
            const chosen = index === target?.segment;
            return (
              <div
                key={index}
                ref={virtualizer.measureElement}
                data-index={row.index}
                data-marked={chosen || covers(pointed, index) || undefined}
                className={clsx(
                  "absolute inset-x-0 flex gap-3 border-l-2 pr-3 hover:bg-page data-marked:bg-accent-wash",
                  chosen ? "border-accent" : "border-transparent",
                )}
                style={{ transform: `translateY(${row.start}px)` }}
                onMouseEnter={() => onHover(index)}
                onClick={() => onJump({ segment: index, inView: true })}
              >
                <span
                  title={segment && `Line ${segment.line}, byte ${segment.start}`}
                  className="min-w-8 shrink-0 pl-2 text-right text-soft select-none"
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
      <WindowPager unit="segment" start={start} size={WINDOW} total={total} onGo={(segment) => onJump({ segment })} />
    </div>
  );
}
