import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Finding } from "@/lib/formats";
import { ruler } from "@/lib/formats/records/ruler";
import type { RecordWindow } from "@/lib/formats/viewing";
import { formatCount } from "@/lib/platform/words";
import { Notice } from "../ui/notice";
import type { ContentSource } from "./content-source";
import { FindingNote } from "./finding-note";
import { RecordFields, RecordText } from "./record-fields";
import { useWindows } from "./use-windows";

const PAGE = 500;
const ROW_HEIGHT = 24;

/** A record by its number from 0, or by the offset of a finding in it. A new object for each request to go there. */
export interface RecordTarget {
  record?: number;
  offset?: number;
  /** It was chosen where it stands, so there is no need to scroll. */
  inView?: boolean;
}

interface RecordListProps {
  source: ContentSource;
  findings: Finding[];
  target: RecordTarget;
  onSelect(target: RecordTarget): void;
}

export function RecordList({ source, findings, target, onSelect }: RecordListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [marked, setMarked] = useState<number>();
  const opening = useWindows<RecordWindow>(source, "records", PAGE, [0]).holding(0);
  const { total = 0, recordAt = {} } = opening ?? {};
  const selected = Math.max(Math.min(target.record ?? recordAt[target.offset ?? -1] ?? 0, total - 1), 0);

  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    paddingEnd: 8,
  });
  useEffect(() => {
    if (total > 0 && !target.inView) virtualizer.scrollToIndex(selected, { align: "center" });
  }, [target, selected, total, virtualizer]);

  const rows = virtualizer.getVirtualItems();
  const { holding, error } = useWindows<RecordWindow>(source, "records", PAGE, [
    selected,
    ...rows.map(({ index }) => index),
  ]);
  const recordOf = (index: number) => holding(index)?.records[index % PAGE];
  const findingsOf = (index: number): Finding[] => findings.filter(({ offset }) => recordAt[offset] === index);
  const faultsOf = (index: number) => findingsOf(index).map(({ element }) => element);
  const current = recordOf(selected);
  const width = Math.max(80, ...rows.map(({ index }) => recordOf(index)?.text.length ?? 0));

  if (error) return <Notice tone="bad">{error.message}</Notice>;
  if (opening && total === 0) return <p className="p-4 text-soft">No record could be read. See the raw view.</p>;
  return (
    <>
      <div
        ref={scroller}
        role="region"
        aria-label="Records"
        tabIndex={0}
        className="@container max-h-96 overflow-auto font-mono text-xs leading-6 -outline-offset-2 [font-variant-ligatures:none]"
      >
        <div className="w-max min-w-full">
          <div aria-hidden className="sticky top-0 z-10 border-b bg-surface pr-3 pl-48 whitespace-pre text-soft">
            {ruler(width)}
          </div>
          <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
            {rows.map(({ index, start }) => {
              const record = recordOf(index);
              return (
                <div
                  key={index}
                  ref={virtualizer.measureElement}
                  data-index={index}
                  className={clsx("absolute inset-x-0 min-h-6", index === selected && "bg-accent-wash")}
                  style={{ transform: `translateY(${start}px)` }}
                >
                  {record && (
                    <button
                      aria-pressed={index === selected}
                      className="flex w-full text-left -outline-offset-2 select-text"
                      onClick={() => onSelect({ record: index, inView: true })}
                    >
                      <span className="w-14 shrink-0 pr-3 text-right text-soft">{index + 1}</span>
                      <span className="w-34 shrink-0 truncate pr-2 font-sans text-soft">{record.label}</span>
                      <RecordText
                        record={record}
                        marked={index === selected ? marked : undefined}
                        faulty={faultsOf(index)}
                      />
                    </button>
                  )}
                  {findingsOf(index).map((finding, at) => (
                    <div key={at} className="sticky left-0 w-[100cqw] pr-4 pb-1 pl-14">
                      <FindingNote finding={finding} />
                    </div>
                  ))}
                </div>
              );
            })}
          </div>
        </div>
      </div>
      {current && (
        <RecordFields
          record={current}
          title={`Record ${formatCount(selected + 1)} of ${formatCount(total)}: ${current.label}`}
          faulty={faultsOf(selected)}
          onPoint={setMarked}
        />
      )}
    </>
  );
}
