import type { ReactNode } from "react";
import { codesInWords } from "@/lib/cps/codes";
import { FILE_STATES, NEEDING_A_PERSON } from "@/lib/cps/files/states";
import { SERVICE_LEVELS } from "@/lib/cps/settings-schema";
import { fileTypeLabel } from "@/lib/cps/words";
import type { ErrorCode } from "@/lib/formats/cps/codes";
import type { CpsFile } from "@/lib/platform/generated/client";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Table } from "../ui/table";
import type { Tone } from "../ui/tones";
import { FileRemedies } from "./file-remedies";
import { Actions, londonWords, Stacked } from "./parts";

function toneOf({ state }: CpsFile): Tone {
  if (NEEDING_A_PERSON.includes(state) || state === "rejected") return "bad";
  return state === "awaiting" ? "info" : state === "handshaken" || state === "processed" ? "good" : "plain";
}

function noteOn({ state, dueAt, retries, note, errorCodes }: CpsFile, codes: ErrorCode[]): string {
  if (state !== "awaiting") return note ?? codesInWords(codes, "file", errorCodes);
  return `Due by ${londonWords(dueAt!)}${retries > 0 ? `, after retry ${retries} of ${SERVICE_LEVELS.retries}` : ""}`;
}

function Contents({ file: { id, type, recordCount, outgoing } }: { file: CpsFile }): ReactNode {
  const count = recordCount > 0 && counted(recordCount, "record");
  return (
    <span className="text-xs text-soft">
      {fileTypeLabel(type)}
      {count && (
        <>
          ,{" "}
          {type === "R" && outgoing ? (
            <Link href={`/cps?file=${id}`} className="link underline">
              {count}
            </Link>
          ) : (
            count
          )}
        </>
      )}
    </span>
  );
}

export function FileLog({ files, codes }: { files: CpsFile[]; codes: ErrorCode[] }): ReactNode {
  return (
    <Table
      label="CPS files"
      rows={files}
      keyOf={({ id }) => id}
      columns={[
        {
          title: "File",
          cell: (file) => (
            <span className="grid">
              <Link href={pathTo.file(file.fileId)} title={file.name} className="max-w-36 truncate link">
                {file.name || `File ${file.fileId}`}
              </Link>
              <Contents file={file} />
            </span>
          ),
        },
        {
          title: "Way",
          cell: ({ outgoing, owner, peer }) => (
            <Stacked under={`${outgoing ? "to" : "from"} ${peer}`}>
              {outgoing ? "Sent by" : "Received by"} {owner}
            </Stacked>
          ),
        },
        { title: "When", cell: ({ at }) => londonWords(at) },
        {
          title: "State",
          wraps: true,
          cell: (file) => (
            <>
              <Badge tone={toneOf(file)}>
                {FILE_STATES[file.state]}
                {file.rejectedAs && ` (${file.rejectedAs})`}
              </Badge>
              <span className="block text-xs text-soft">{noteOn(file, codes)}</span>
            </>
          ),
        },
        {
          title: "Actions",
          head: null,
          cell: (file) => (
            <Actions>
              <FileRemedies file={file} />
            </Actions>
          ),
        },
      ]}
    />
  );
}
