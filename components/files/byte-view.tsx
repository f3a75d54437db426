import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { ByteWindow } from "@/lib/formats/viewing";
import { Notice } from "../ui/notice";
import type { ContentSource } from "./content-source";
import { visible } from "./segment-row";
import { WindowPager } from "./window-pager";

const WINDOWS = { raw: 65_536, hex: 4096 };

function hexDump({ offset, hex }: ByteWindow): string {
  const lines = (hex.match(/.{1,32}/g) ?? []).map((line, at) => {
    const bytes = line.match(/../g)!;
    const letters = bytes.map((byte) => String.fromCharCode(parseInt(byte, 16)).replace(/[^ -~]/, "·")).join("");
    const halves = `${bytes.slice(0, 8).join(" ")}  ${bytes.slice(8).join(" ")}`;
    return `${(offset + at * 16).toString(16).padStart(8, "0")}  ${halves.padEnd(48)}  ${letters}`;
  });
  return lines.join("\n");
}

export function ByteView({
  source,
  size,
  mode,
}: {
  source: ContentSource;
  size: number;
  mode: "raw" | "hex";
}): ReactNode {
  const length = WINDOWS[mode];
  const [offset, setOffset] = useState(0);
  const { data, error } = useQuery({
    queryKey: [source.key, "bytes", offset, length],
    queryFn: () => source.read<ByteWindow>("bytes", { offset, length }),
    staleTime: Infinity,
    gcTime: 30_000,
    placeholderData: keepPreviousData,
  });
  return (
    <>
      {error && <Notice tone="bad">{error.message}</Notice>}
      <pre
        key={data?.offset}
        role="region"
        aria-label={mode === "raw" ? "Raw text" : "Hex dump"}
        tabIndex={0}
        className={`max-h-136 min-h-16 overflow-auto p-4 font-mono text-xs leading-5 -outline-offset-2 ${mode === "raw" ? "break-all whitespace-pre-wrap" : ""}`}
      >
        {data && (mode === "raw" ? visible(data.text) : hexDump(data))}
      </pre>
      <WindowPager unit="byte" start={offset} size={length} total={size} onGo={(to) => setOffset(to - (to % length))} />
    </>
  );
}
