"use client";

import clsx from "clsx";
import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHydrated } from "./use-hydrated";

interface DropZoneProps {
  title: string;
  hint: string;
  multiple?: boolean;
  compact?: boolean;
  onFiles(files: File[]): void;
}

export function DropZone({ title, hint, multiple, compact, onFiles }: DropZoneProps): ReactNode {
  const [over, setOver] = useState(false);
  const hydrated = useHydrated();
  return (
    <label
      className={clsx(
        "relative flex cursor-pointer items-center justify-center gap-3 rounded-lg border border-dashed px-4 has-focus-visible:outline-2 has-focus-visible:outline-accent",
        compact ? "py-3" : "py-10",
        over ? "border-accent bg-accent-wash" : "border-edge hover:bg-page",
      )}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      <Upload className="size-5 shrink-0 text-soft" strokeWidth={1.5} />
      <span>
        <span className="block font-medium">{title}</span>
        <span className="text-xs text-soft">{hint}</span>
      </span>
      <input
        type="file"
        className="sr-only"
        multiple={multiple}
        disabled={!hydrated}
        onChange={(event) => {
          onFiles([...(event.target.files ?? [])]);
          event.target.value = "";
        }}
      />
    </label>
  );
}
