import type { ReactNode } from "react";
import type { SegmentChange } from "@/lib/formats/viewing";
import { formatCount } from "@/lib/platform/words";

function Side({ pieces, added }: { pieces: SegmentChange["before"]; added?: boolean }): ReactNode {
  const Mark = added ? "ins" : "del";
  return (
    <p className={`flex gap-2 px-2 py-0.5 font-mono ${added ? "bg-good-wash" : "bg-bad-wash"}`}>
      <span role="img" aria-label={added ? "After" : "Before"} className="text-soft select-none">
        {added ? "+" : "−"}
      </span>
      <span className="wrap-anywhere whitespace-pre-wrap">
        {pieces.map(({ text, marked }, at) =>
          marked ? (
            <Mark key={at} className={`font-bold ${added ? "text-good" : "text-bad"}`}>
              {text}
            </Mark>
          ) : (
            text
          ),
        )}
      </span>
    </p>
  );
}

export function Difference({ changes }: { changes: SegmentChange[] }): ReactNode {
  return (
    <ul
      aria-label="Difference"
      tabIndex={0}
      className="grid max-h-64 gap-2 overflow-y-auto text-xs [font-variant-ligatures:none]"
    >
      {changes.map(({ index, line, before, after }) => (
        <li key={index}>
          <p className="mb-0.5 text-soft">
            Segment {formatCount(index + 1)}, line {formatCount(line)}
          </p>
          <Side pieces={before} />
          <Side pieces={after} added />
        </li>
      ))}
    </ul>
  );
}
