import type { ReactNode } from "react";
import type { FileDetail } from "@/lib/mail/files/get-file";
import { Difference } from "../inspector/difference";
import { StandingBadge } from "../queues/standing-badge";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";

function FileLink({ id }: { id: number }): ReactNode {
  return (
    <Link href={pathTo.file(id)} className="link underline">
      file {id}
    </Link>
  );
}

/** What must be known before reading the file: a check still to come, and corrections either way. */
export function FileNotices({ file }: { file: FileDetail }): ReactNode {
  const { correctionOf } = file;
  return (
    <>
      {file.checkPending && (
        <Notice tone="info">
          A check of this large file’s messages is still to come. Its findings will appear here.
        </Notice>
      )}
      {file.correctedBy.map(({ fileId, reason, interchanges }) => (
        <Notice key={fileId} tone="info">
          {interchanges.length > 0 ? "Part of this" : "This"} was corrected and resent as <FileLink id={fileId} />:{" "}
          {reason}
        </Notice>
      ))}
      {correctionOf && (
        <Card title="Correction" padded>
          <p className="wrap-anywhere">
            This is a correction of <FileLink id={correctionOf.originalId} />: {correctionOf.reason}
          </p>
          <Difference changes={correctionOf.changes} />
        </Card>
      )}
      {file.acknowledgementFaults.map((fault) => (
        <Notice key={fault} tone="bad">
          Postroom could not write the acknowledgement that the sender is owed. {fault}
        </Notice>
      ))}
    </>
  );
}

export function Acknowledgements({ file }: { file: FileDetail }): ReactNode {
  if (file.acknowledgements.length === 0) return null;
  return (
    <Card title="Acknowledgements">
      <ul tabIndex={0} className="max-h-64 divide-y overflow-y-auto -outline-offset-2">
        {file.acknowledgements.map(({ fileId, aboutFileId, kind, control, status, reasons }, at) => (
          <li key={at} className="px-4 py-2 wrap-anywhere">
            <StandingBadge standing={status} />{" "}
            <span className="ml-1">
              {kind} for {kind === "997" ? "group" : "interchange"} {control}
              {fileId !== file.id && (
                <>
                  , in <FileLink id={fileId} />
                </>
              )}
              {fileId === file.id && aboutFileId && (
                <>
                  , which answers <FileLink id={aboutFileId} />
                </>
              )}
              {!aboutFileId && ", which matches nothing that has been delivered to its sender"}
            </span>
            {reasons.map((reason, i) => (
              <p key={i} className="mt-1 text-xs text-soft">
                {reason}
              </p>
            ))}
          </li>
        ))}
      </ul>
    </Card>
  );
}
