import type { ReactNode } from "react";
import type { RecordWindow } from "@/lib/formats/viewing";
import { DocumentView } from "../documents/document-view";
import { PrintButton } from "../documents/print-button";
import type { ContentSource } from "../files/content-source";
import { useWindows } from "../files/use-windows";
import { Notice } from "../ui/notice";

/** A Uniform order as a person reads it. */
export function RecordDocument({ source }: { source: ContentSource }): ReactNode {
  const { holding, error } = useWindows<RecordWindow>(source, "records", 1, [0]);
  const opening = holding(0);
  if (error) return <Notice tone="bad">{error.message}</Notice>;
  if (!opening?.document) return opening && <p className="p-4 text-soft">It cannot be laid out while it has errors.</p>;
  const view = <DocumentView document={opening.document} />;
  return (
    <div role="region" aria-label="Document" tabIndex={0} className="flex max-h-136 items-start overflow-auto p-2.5">
      <div className="mr-auto w-full max-w-2xl">{view}</div>
      <PrintButton>{view}</PrintButton>
    </div>
  );
}
