import { type ReactNode, useState } from "react";
import type { PageWindow } from "@/lib/mail/files/view-print";
import { Notice } from "../ui/notice";
import type { ContentSource } from "./content-source";
import { useWindows } from "./use-windows";
import { WindowPager } from "./window-pager";

const AT_A_TIME = 5;

export function PrintPages({ source }: { source: ContentSource }): ReactNode {
  const [start, setStart] = useState(0);
  const { holding, error } = useWindows<PageWindow>(source, "pages", AT_A_TIME, [0, start]);
  const total = holding(0)?.total ?? 0;
  if (error) return <Notice tone="bad">{error.message}</Notice>;
  return (
    <>
      <div
        key={start}
        role="region"
        aria-label="Pages"
        tabIndex={0}
        className="max-h-160 overflow-auto bg-page p-4 -outline-offset-2"
      >
        <div className="grid w-max min-w-full gap-4">
          {holding(start)?.pages.map((lines, at) => (
            <figure key={at}>
              <figcaption className="mb-1 text-xs text-soft">
                Page {start + at + 1} of {total}
              </figcaption>
              <div className="rounded border bg-surface p-6 font-mono text-xs whitespace-pre">
                {lines.map((texts, line) => (
                  <div key={line} className="grid min-h-4">
                    {texts.map((text, strike) => (
                      <span key={strike} className="col-start-1 row-start-1">
                        {text}
                      </span>
                    ))}
                  </div>
                ))}
              </div>
            </figure>
          ))}
        </div>
      </div>
      <WindowPager
        unit="page"
        start={start}
        size={AT_A_TIME}
        total={total}
        onGo={(page) => setStart(page - (page % AT_A_TIME))}
      />
    </>
  );
}
