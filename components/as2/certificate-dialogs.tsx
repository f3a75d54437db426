"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import * as actions from "@/app/_actions/as2";
import { MAX_CERTIFICATE_BYTES } from "@/lib/partners/as2/options";
import { certificateImport, certificateOrder, certificateUse, KEY_SIZES, keyExport } from "@/lib/partners/as2/schemas";
import { choicesOf } from "../ui/choices";
import { saveFile } from "../inspector/exports";
import { announce } from "../ui/act";
import { Dialog } from "../ui/dialog";
import { DropZone } from "../ui/drop-zone";
import { SelectField, TextArea, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { type Binding, useForm } from "../ui/use-form";

interface Closable {
  onClose(): void;
}

const STARTS = choicesOf({ now: "Now", day: "On a day agreed with partners", standby: "When I say so" });

function UseFromField(binding: Binding<string>): ReactNode {
  const dated = binding.value !== "now" && binding.value !== "standby";
  return (
    <>
      <SelectField
        label="Start using it"
        hint="Until then it is only accepted. The one before stays accepted until you retire it."
        choices={STARTS}
        value={dated ? "day" : binding.value}
        onChange={(start) => binding.onChange(start === "day" ? "" : start)}
      />
      {dated && <TextField label="Day" type="date" {...binding} />}
    </>
  );
}

const closing =
  (onClose: () => void) =>
  (result: unknown): void => {
    announce(result);
    onClose();
  };

export function GenerateDialog({ name, onClose }: Closable & { name: string }): ReactNode {
  const initial = { name, years: "3", bits: "2048", useFrom: "standby" };
  const form = useForm({
    schema: certificateOrder,
    initial,
    action: actions.generateCertificateAction,
    onDone: closing(onClose),
  });
  return (
    <Dialog
      title="Generate a certificate"
      description="A new RSA key, with a self-signed certificate to give to partners."
      onClose={onClose}
    >
      <Form form={form} submit="Generate">
        <TextField label="Name" {...form.field("name")} />
        <div className="grid grid-cols-2 gap-4">
          <TextField label="Valid for, in years" inputMode="numeric" {...form.field("years")} />
          <SelectField
            label="Key size"
            choices={KEY_SIZES.map((bits) => ({ value: String(bits), label: `${bits} bits` }))}
            {...form.field("bits")}
          />
        </div>
        <UseFromField {...form.field("useFrom")} />
      </Form>
    </Dialog>
  );
}

/** Without a mailbox it is one of the hub's own. */
export function ImportDialog({ mailbox, onClose }: Closable & { mailbox?: string }): ReactNode {
  const [filename, setFilename] = useState<string>();
  const initial = { mailbox, content: "", password: "", useFrom: mailbox ? "now" : "standby" };
  const form = useForm({
    schema: certificateImport,
    initial,
    action: actions.importCertificateAction,
    onDone: closing(onClose),
  });
  const content = form.field("content");

  async function choose(file: File): Promise<void> {
    const bytes = new Uint8Array(await file.slice(0, MAX_CERTIFICATE_BYTES).arrayBuffer());
    setFilename(file.name);
    content.onChange(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  }

  const description = mailbox
    ? `With a certificate on file, ${mailbox} must sign every message.`
    : "It must come with its private key, which is stored encrypted.";
  return (
    <Dialog title="Import a certificate" description={description} onClose={onClose}>
      <Form form={form} submit="Import">
        <DropZone
          compact
          title={filename ?? "Drop a file, or choose one"}
          hint={mailbox ? "PEM, DER (.cer, .crt) or PKCS#7 (.p7b)" : "PKCS#12 (.p12, .pfx), or PEM with its key"}
          onFiles={([file]) => file && void choose(file)}
        />
        {!filename && (
          <TextArea
            label="Or paste it"
            rows={3}
            className="font-mono text-xs"
            {...content}
            error={form.failure ? undefined : content.error}
          />
        )}
        {filename && !form.failure && content.error && <p className="text-xs text-bad">{content.error}</p>}
        <TextField
          label="Password"
          type="password"
          autoComplete="new-password"
          hint="Only if the file is locked."
          {...form.field("password")}
        />
        <UseFromField {...form.field("useFrom")} />
      </Form>
    </Dialog>
  );
}

export function ScheduleDialog({ id, onClose }: Closable & { id: number }): ReactNode {
  const initial = { id, useFrom: "now" };
  const form = useForm({
    schema: certificateUse,
    initial,
    action: actions.scheduleCertificateAction,
    onDone: closing(onClose),
  });
  return (
    <Dialog
      title="Change over to this certificate"
      description="Both sides must have it before it is used."
      onClose={onClose}
    >
      <Form form={form} submit="Save">
        <UseFromField {...form.field("useFrom")} />
      </Form>
    </Dialog>
  );
}

export function ExportKeyDialog({ id, onClose }: Closable & { id: number }): ReactNode {
  const form = useForm({
    schema: keyExport,
    initial: { id, password: "" },
    action: actions.exportKeyAction,
    onDone({ filename, content }) {
      saveFile(new File([Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0))], filename));
      toast.success(`Saved as ${filename}.`);
      onClose();
    },
  });
  const description = "Whoever has this PKCS#12 file and its password can act as the hub. Never send it to a partner.";
  return (
    <Dialog title="Export with the private key" description={description} onClose={onClose}>
      <Form form={form} submit="Export">
        <TextField
          label="Password for the file"
          type="password"
          autoComplete="new-password"
          {...form.field("password")}
        />
      </Form>
    </Dialog>
  );
}
