import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import type { Source } from "@/lib/formats";
import type { DocumentWindow } from "@/lib/formats/viewing";
import { DocumentView, type Tie } from "../documents/document-view";
import { PrintButton } from "../documents/print-button";
import type { ContentSource } from "../files/content-source";
import { WindowPager } from "../files/window-pager";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { covers, type Target } from "./pointing";

const LINES_AT_A_TIME = 100;

interface DocumentPaneProps {
  source: ContentSource;
  target?: Target;
  /** The segment under the pointer. */
  hovered?: number;
  /** Segments that have an error. */
  faulty: number[];
  onPoint(segments?: Source): void;
  onJump(target: Target): void;
}

/** The document that holds the chosen segment, with each part of it tied to its own segments. */
export function DocumentPane({ source, target, hovered, faulty, onPoint, onJump }: DocumentPaneProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ target, at: target?.segment ?? 0, line: undefined as number | undefined });
  const { data, error } = useQuery({
    queryKey: [source.key, "document", view.at],
    queryFn: ({ signal }) => source.read<DocumentWindow>("document", { at: view.at }, signal),
    staleTime: Infinity,
    gcTime: 30_000,
    placeholderData: keepPreviousData,
  });
  const { document, parties, reason } = data ?? {};
  if (target !== view.target) {
    const stays = !target || target.fromDocument || covers(document?.source, target.segment);
    setView({ target, at: stays ? view.at : target.segment, line: target?.fromDocument ? view.line : undefined });
  }

  const step = useMutation({
    mutationFn(way: "previous" | "next"): Promise<DocumentWindow> {
      const { first, last } = document!.source!;
      return source.read("document", { at: way === "next" ? last + 1 : Math.max(first - 1, 0), way });
    },
    onSuccess(found, way) {
      if (found.document?.source) onJump({ segment: found.document.source.first });
      else toast(`No ${way} document can be laid out from here.`);
    },
    onError: ({ message }) => toast.error(message),
  });

  useEffect(() => {
    const [pane, marked] = [scroller.current, scroller.current?.querySelector("[data-chosen]")];
    if (!pane || !marked) return;
    // Only the pane scrolls, never the page.
    const [outer, inner] = [pane.getBoundingClientRect(), marked.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - 48;
  }, [target, document]);

  const tie: Tie = (segments) => {
    if (!segments) return {};
    const go = (): void => onJump({ segment: segments.first, fromDocument: true });
    return {
      tabIndex: 0,
      "data-marked": covers(segments, hovered ?? target?.segment) || undefined,
      "data-chosen": covers(segments, target?.segment) || undefined,
      "data-faulty": faulty.some((at) => covers(segments, at)) || undefined,
      onMouseEnter: () => onPoint(segments),
      onMouseLeave: () => onPoint(undefined),
      onFocus: () => onPoint(segments),
      onBlur: () => onPoint(undefined),
      onClick: go,
      onKeyDown: ({ key }) => key === "Enter" && go(),
    };
  };

  const lines = document?.lines ?? [];
  const line = view.line ?? lines.findIndex((each) => covers(each.source, target?.segment));
  const start = Math.max(line - (line % LINES_AT_A_TIME), 0);
  return (
    <div className="flex min-h-0 min-w-0 flex-col">
      <div className="flex h-9 shrink-0 items-center border-b pr-2 pl-4">
        <span className="flex-1 text-xs font-medium text-soft">Document</span>
        {document && (
          <>
            <Button small variant="quiet" aria-label="Previous document" onClick={() => step.mutate("previous")}>
              <ChevronLeft />
            </Button>
            <Button small variant="quiet" aria-label="Next document" onClick={() => step.mutate("next")}>
              <ChevronRight />
            </Button>
            <PrintButton>
              <DocumentView document={document} />
            </PrintButton>
          </>
        )}
      </div>
      <div
        ref={scroller}
        role="region"
        aria-label="Document"
        tabIndex={0}
        className="min-h-0 flex-1 overflow-auto p-2.5 -outline-offset-2"
      >
        {error && <Notice tone="bad">{error.message}</Notice>}
        {reason && <p className="p-1.5 text-soft">{reason}</p>}
        {document && (
          <DocumentView {...{ document, parties, tie }} lines={lines.slice(start, start + LINES_AT_A_TIME)} />
        )}
      </div>
      <WindowPager
        unit="line"
        start={start}
        size={LINES_AT_A_TIME}
        total={lines.length}
        onGo={(to) => setView({ ...view, line: to })}
      />
    </div>
  );
}
