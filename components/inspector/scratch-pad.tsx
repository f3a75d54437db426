"use client";

import { useMutation } from "@tanstack/react-query";
import { Download, ScanSearch } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Profile } from "@/lib/formats";
import { whyNotCorrectable } from "@/lib/mail/corrections/schemas";
import { FileContent } from "../files/file-content";
import { Button } from "../ui/button";
import { SelectField } from "../ui/fields";
import { Card, Empty } from "../ui/layout";
import { Notice } from "../ui/notice";
import { EXPORTS, saveFile } from "./exports";
import { LocalSummary } from "./local-summary";
import { SampleInput } from "./sample-input";
import { type Opened, useLocalFile } from "./use-local-file";

const onError = ({ message }: Error): unknown => toast.error(message);

function LocalContent({ opened, onCorrected }: { opened: Opened; onCorrected(file: File): void }): ReactNode {
  const { content, source, call } = opened;
  const saving = useMutation({
    mutationFn: (kind: "json" | "csv") => call("export", kind),
    onSuccess: saveFile,
    onError,
  });
  const tools = EXPORTS.map(({ kind, label }) => (
    <Button
      key={kind}
      small
      variant="quiet"
      busy={saving.isPending && saving.variables === kind}
      onClick={() => saving.mutate(kind)}
    >
      <Download /> {label}
    </Button>
  ));
  return (
    <FileContent
      file={content}
      {...{ source, tools }}
      correct={
        whyNotCorrectable(content)
          ? undefined
          : { label: "Correct this copy", run: (changes) => void call("correct", changes).then(onCorrected, onError) }
      }
    />
  );
}

/** The inspector on whatever is pasted or dropped. */
export function ScratchPad({ profiles: given }: { profiles: Profile[] }): ReactNode {
  // The page reads itself again whenever the hub changes, which must not start the check afresh.
  const [profiles] = useState(given);
  const [files, setFiles] = useState<{ original?: File; corrected?: File }>({});
  const [choice, setChoice] = useState("");
  const file = files.corrected ?? files.original;
  const check = useLocalFile(file, choice === "-" ? null : profiles.find(({ id }) => id === choice));
  const choices = [
    { value: "", label: "Suggested by the file" },
    { value: "-", label: "None: the standard alone" },
    ...profiles.map(({ id, name }) => ({ value: id, label: name })),
  ];
  const correctedButtons = (
    <>
      <Button small className="text-ink" onClick={() => setFiles({ original: files.original })}>
        Undo
      </Button>
      <Button small variant="primary" onClick={() => saveFile(files.corrected!)}>
        <Download /> Download it
      </Button>
    </>
  );
  return (
    <>
      <Card padded>
        <div className="grid gap-3 lg:grid-cols-[minmax(0,1fr)_12rem]">
          <SampleInput onFile={(original) => setFiles({ original })} />
          <SelectField label="Profile" choices={choices} value={choice} onChange={setChoice} />
        </div>
      </Card>
      {files.corrected && (
        <Notice tone="good" action={correctedButtons}>
          This is the corrected copy.
        </Notice>
      )}
      {file && <LocalSummary file={file} check={check} />}
      {check.opened && (
        <LocalContent
          key={check.opened.source.key}
          opened={check.opened}
          onCorrected={(corrected) => setFiles({ ...files, corrected })}
        />
      )}
      {!file && (
        <Card>
          <Empty icon={ScanSearch} title="Paste or drop anything">
            TRADACOMS, EDIFACT and X12 are laid out as documents. CPS, returns, Uniform, VDA and the other record
            formats are shown field by field.
          </Empty>
        </Card>
      )}
    </>
  );
}
