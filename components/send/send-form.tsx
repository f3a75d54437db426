"use client";

import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { sendOptions } from "@/lib/mail/intake/schemas";
import type { MailboxChoice } from "@/lib/partners/read-partners";
import { mailboxCode } from "@/lib/partners/schemas";
import { counted, formatSize } from "@/lib/platform/words";
import { MailboxSelect } from "../queues/mailbox-select";
import { Button } from "../ui/button";
import { DropZone } from "../ui/drop-zone";
import { TextArea, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";
import { UploadList } from "./upload-list";
import { type Parcel, useUploads } from "./use-uploads";

const schema = sendOptions.extend({ mailbox: mailboxCode });

interface SendFormProps {
  mailboxes: MailboxChoice[];
  from: string;
  maxBytes: number;
}

export function SendForm({ mailboxes, from, maxBytes }: SendFormProps): ReactNode {
  const { uploads, send } = useUploads(maxBytes);
  const seesAll = useCan("partners.read");
  const [files, setFiles] = useState<File[]>([]);
  const [text, setText] = useState("");
  const parcels: Parcel[] = files.map((file) => ({ filename: file.name, body: file }));
  if (text !== "") parcels.push({ body: new Blob([text]) });

  const form = useForm({
    schema,
    initial: { mailbox: from, to: "", name: "", reference: "", feedback: "" },
    action: async (sending) => {
      if (parcels.length === 0) return { ok: false, code: "invalid", message: "Choose a file, or paste some text." };
      return { ok: true, value: send(sending, parcels) };
    },
    onDone() {
      setFiles([]);
      setText("");
    },
  });

  return (
    <div className="grid items-start gap-4 lg:grid-cols-2">
      <Card padded>
        <Form form={form} submit={parcels.length > 1 ? `Send ${counted(parcels.length, "file")}` : "Send"}>
          <div className="grid gap-3 sm:grid-cols-2">
            <MailboxSelect label="From" mailboxes={mailboxes} {...form.field("mailbox")} />
            {seesAll ? (
              <MailboxSelect label="To" blank="Route from the data" mailboxes={mailboxes} {...form.field("to")} />
            ) : (
              <TextField label="To" hint="A mailbox's code. Leave it blank for EDI." {...form.field("to")} />
            )}
          </div>
          <DropZone
            multiple
            title="Drop files here, or choose them"
            hint={`Any kind, up to ${formatSize(maxBytes)} each. They are kept byte for byte.`}
            onFiles={(added) => setFiles([...files, ...added])}
          />
          {files.length > 0 && (
            <ul aria-label="Files to send" className="divide-y rounded-md border">
              {files.map((file, at) => (
                <li key={at} className="flex items-center gap-2 py-0.5 pr-0.5 pl-3">
                  <span className="min-w-0 flex-1 wrap-anywhere">{file.name}</span>
                  <span className="text-xs text-soft">{formatSize(file.size)}</span>
                  <Button
                    small
                    variant="quiet"
                    aria-label={`Remove ${file.name}`}
                    onClick={() => setFiles(files.toSpliced(at, 1))}
                  >
                    <X />
                  </Button>
                </li>
              ))}
            </ul>
          )}
          <TextArea
            label="Or paste"
            rows={4}
            spellCheck={false}
            className="font-mono text-xs"
            value={text}
            onChange={setText}
          />
          <div className="grid gap-3 sm:grid-cols-3">
            <TextField label="Name" hint="If blank, the message type." {...form.field("name")} />
            <TextField label="Reference" hint="If blank, the control reference." {...form.field("reference")} />
            <TextField
              label="Feedback name"
              hint="Asks for status files. $$ first means failures only."
              {...form.field("feedback")}
            />
          </div>
        </Form>
      </Card>
      <UploadList uploads={uploads} />
    </div>
  );
}
