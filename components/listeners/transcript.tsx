import clsx from "clsx";
import type { ReactNode } from "react";
import type { Line } from "@/lib/listeners/guard/transcript";
import { wallClock } from "@/lib/platform/time";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";

const KINDS = {
  heard: { who: "Caller", style: "font-semibold" },
  said: { who: "Postroom", style: "" },
  note: { who: "Note", style: "font-sans text-soft" },
};

export function Transcript({ lines, timeZone }: { lines: Line[]; timeZone: string }): ReactNode {
  return (
    <ol className="py-2 font-mono text-xs/5">
      {lines.map(({ position, at, kind, text, fileId }) => (
        <li key={position} className="flex gap-3 px-4 hover:bg-page">
          <time dateTime={at.toISOString()} className="text-soft max-sm:hidden">
            {wallClock(at, timeZone).time}
          </time>
          <span className="w-14 shrink-0 font-sans text-soft">{KINDS[kind].who}</span>
          <span className={clsx("min-w-0 wrap-anywhere whitespace-pre-wrap", KINDS[kind].style)}>
            {text}{" "}
            {fileId && (
              <Link href={pathTo.file(fileId)} className="link underline">
                Open file {fileId}
              </Link>
            )}
          </span>
        </li>
      ))}
    </ol>
  );
}
