import type { ReactNode } from "react";
import { formatName } from "@/lib/mail/files/file-words";
import { counted, formatSize } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Notice } from "../ui/notice";
import { Progress } from "../ui/progress";
import type { useLocalFile } from "./use-local-file";

/** How far the check of a local file has got, and then what it found. */
export function LocalSummary({ file, check }: { file: File; check: ReturnType<typeof useLocalFile> }): ReactNode {
  if (check.error) return <Notice tone="bad">{check.error}</Notice>;
  if (!check.opened) return <Progress label="Checking" done={check.done} total={file.size} />;
  const { format, encoding, size, findings, profiles, segmentCount } = check.opened.content;
  const count = (wanted: string): number => findings.filter(({ severity }) => severity === wanted).length;
  const under = profiles.length > 0 ? `checked under ${profiles.join(" and ")}` : "checked with no profile";
  const plain = format === "text" || format === "binary";
  const facts = [
    formatName(format),
    format !== "binary" && encoding.toUpperCase(),
    formatSize(size),
    segmentCount > 0 && under,
  ];
  return (
    <p role="status" className="flex flex-wrap items-center gap-2">
      <span className="font-semibold wrap-anywhere">{file.name}</span>
      {count("error") > 0 && <Badge tone="bad">{counted(count("error"), "error")}</Badge>}
      {count("error") === 0 && (plain ? <Badge>No known format</Badge> : <Badge tone="good">No errors</Badge>)}
      {count("warning") > 0 && <Badge tone="warn">{counted(count("warning"), "warning")}</Badge>}
      <span className="text-soft">{facts.filter(Boolean).join(", ")}</span>
    </p>
  );
}
