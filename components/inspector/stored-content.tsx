"use client";

import { Download, RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { checkFileAgainAction } from "@/app/_actions/documents";
import { type Change, whyNotCorrectable } from "@/lib/mail/corrections/schemas";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { storedSource } from "../files/content-source";
import { FileContent } from "../files/file-content";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";
import { CorrectionDialog } from "./correction-dialog";
import { EXPORTS } from "./exports";

interface StoredContentProps {
  file: Omit<FileDetail, "timeline" | "entries">;
  firstSegment?: number;
  firstRecord?: number;
}

/** The inspector on a file that the hub has stored. */
export function StoredContent({ file, ...opening }: StoredContentProps): ReactNode {
  const { id, checkPending } = file;
  const works = useCan("mail.work");
  const [changes, setChanges] = useState<Change[]>();
  const check = useAction(checkFileAgainAction, ({ pending }) =>
    toast(pending ? "It will be checked again." : "Checked it again."),
  );
  const superseded = file.correctedBy.some(({ interchanges }) => interchanges.length === 0);
  const correctable = works && !superseded && file.channel !== "ack" && !whyNotCorrectable(file);
  const tools = (
    <>
      {works && file.segmentCount > 0 && !checkPending && (
        <Button small variant="quiet" busy={check.busy} onClick={() => check.run({ id })}>
          <RefreshCw /> Check again
        </Button>
      )}
      {EXPORTS.map(({ kind, label }) => (
        <a
          key={kind}
          href={`/api/v1/files/${id}/export?as=${kind}`}
          download
          className={buttonStyle({ small: true, variant: "quiet" })}
        >
          <Download /> {label}
        </a>
      ))}
    </>
  );
  return (
    <>
      <FileContent
        source={storedSource(id, JSON.stringify([checkPending, file.profiles]))}
        correct={correctable ? { label: "Correct and resend", run: setChanges } : undefined}
        {...{ file, tools, ...opening }}
      />
      {changes && <CorrectionDialog id={id} changes={changes} onClose={() => setChanges(undefined)} />}
    </>
  );
}
