import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "@/lib/platform/words";
import { Button } from "../ui/button";

interface WindowPagerProps {
  unit: "segment" | "page" | "line" | "byte";
  /** From 0. */
  start: number;
  size: number;
  total: number;
  onGo(position: number): void;
}

/** Moves through something too long to scroll. People count segments from 1, and byte offsets from 0. */
export function WindowPager({ unit, start, size, total, onGo }: WindowPagerProps): ReactNode {
  if (total <= size) return null;
  const base = unit === "byte" ? 0 : 1;
  return (
    <div className="flex flex-wrap items-center gap-2 border-t px-3 py-1.5 text-xs text-soft">
      <span className="flex-1">
        Showing {unit}s {formatCount(start + base)} to {formatCount(Math.min(start + size, total) - 1 + base)} of{" "}
        {formatCount(total)}
      </span>
      <input
        aria-label={`Go to ${unit}`}
        placeholder={`Go to ${unit}`}
        inputMode="numeric"
        className="control min-h-7! w-32!"
        onKeyDown={({ key, currentTarget: { value } }) => {
          const position = Math.floor(Number(value.replaceAll(",", ""))) - base;
          if (key === "Enter" && position >= 0) onGo(Math.min(position, total - 1));
        }}
      />
      <Button small aria-label={`Earlier ${unit}s`} disabled={start === 0} onClick={() => onGo(start - size)}>
        <ChevronLeft />
      </Button>
      <Button small aria-label={`Later ${unit}s`} disabled={start + size >= total} onClick={() => onGo(start + size)}>
        <ChevronRight />
      </Button>
    </div>
  );
}
