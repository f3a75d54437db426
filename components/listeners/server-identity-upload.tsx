"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { uploadCertificateAction } from "@/app/_actions/identity";
import { certificateUpload, MAX_PEM_LENGTH } from "@/lib/listeners/identity/schemas";
import { Dialog } from "../ui/dialog";
import { DropZone } from "../ui/drop-zone";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { type Binding, useForm } from "../ui/use-form";

function PemField({ title, hint, onChange, error }: { title: string; hint: string } & Binding<string>): ReactNode {
  const [filename, setFilename] = useState<string>();
  async function choose(file: File): Promise<void> {
    setFilename(file.name);
    // Windows tools may save PEM as UTF-16.
    const bytes = new Uint8Array(await file.slice(0, 2 * MAX_PEM_LENGTH + 4).arrayBuffer());
    onChange(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
  }
  return (
    <div className="grid gap-1">
      <DropZone compact title={filename ?? title} hint={hint} onFiles={([file]) => file && void choose(file)} />
      {error && <p className="text-xs text-bad">{error}</p>}
    </div>
  );
}

export function CertificateDialog({ onClose }: { onClose(): void }): ReactNode {
  const form = useForm({
    schema: certificateUpload,
    initial: { certificate: "", key: "", passphrase: "" },
    action: uploadCertificateAction,
    onDone() {
      toast.success("New connections get this certificate.");
      onClose();
    },
  });
  return (
    <Dialog title="Upload a certificate" description="New connections get it at once." onClose={onClose}>
      <Form form={{ ...form, failure: form.failure?.fields ? undefined : form.failure }} submit="Use it">
        <PemField title="Choose the certificate" hint="PEM, with any intermediates." {...form.field("certificate")} />
        <PemField title="Choose its private key" hint="PEM, unless it is in the same file." {...form.field("key")} />
        <TextField label="Passphrase" type="password" hint="If the key has one." {...form.field("passphrase")} />
      </Form>
    </Dialog>
  );
}
