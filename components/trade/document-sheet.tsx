import type { ReactNode } from "react";
import type { EdiDocument } from "@/lib/formats";
import { DocumentView } from "../documents/document-view";
import { PrintButton } from "../documents/print-button";
import { Card } from "../ui/layout";

export function DocumentSheet({ document }: { document: EdiDocument }): ReactNode {
  const view = <DocumentView document={document} />;
  return (
    <Card title="As it was sent" padded aside={<PrintButton>{view}</PrintButton>}>
      <div className="max-w-3xl">{view}</div>
    </Card>
  );
}
