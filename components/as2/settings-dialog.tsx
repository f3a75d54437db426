"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { changeAs2SettingsAction, removeAs2Action } from "@/app/_actions/as2";
import { CIPHERS, DIGESTS, KEY_TRANSPORTS } from "@/lib/formats/as2/algorithms";
import { COMPRESSIONS, DEFAULT_OPTIONS, RECEIPT_MODES, SENDER_NAMES } from "@/lib/partners/as2/options";
import type { As2Settings } from "@/lib/partners/as2/partner-settings";
import { as2PartnerChange } from "@/lib/partners/as2/schemas";
import { choicesOf } from "../ui/choices";
import { Act } from "../ui/act";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { CheckField, type Choice, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

interface SettingsProps {
  mailbox: string;
  /** Missing until AS2 is set up for it. */
  settings?: As2Settings;
  /** The hub's certificates. */
  signers: Choice[];
}

function SettingsDialog({ mailbox, settings, signers, onClose }: SettingsProps & { onClose(): void }): ReactNode {
  const form = useForm({
    schema: as2PartnerChange,
    initial: { mailbox, id: "", ...DEFAULT_OPTIONS, ...settings, signWith: String(settings?.signWith ?? "current") },
    action: changeAs2SettingsAction,
    onDone() {
      toast.success(`The AS2 settings of ${mailbox} are saved.`);
      onClose();
    },
  });
  const { allowWeak, sign, encrypt, receipt, digest, cipher } = form.values;
  const allowed = (table: Record<string, { label: string; weak: boolean }>, chosen: string): Choice[] =>
    choicesOf(table).filter(({ value }) => allowWeak || value === chosen || !table[value]!.weak);
  const description = `${mailbox} will be refused over AS2, and its certificates are removed. Its messages are kept.`;
  const turnOff = settings && (
    <Act
      action={removeAs2Action}
      input={{ mailbox }}
      ask={{ title: "Turn off AS2?", description, danger: true }}
      needs="partners.manage"
    >
      Turn off AS2
    </Act>
  );
  return (
    <Dialog
      wide
      title={`AS2 for ${mailbox}`}
      description="Ask the partner for these, or read them from its AS2 sheet."
      onClose={onClose}
    >
      <Form form={form} submit="Save" actions={turnOff}>
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField label="AS2 ID" hint="Letter case counts." {...form.field("id")} />
          <TextField
            label="Address for its receipts"
            placeholder="https://"
            hint="If it asks for them later. They go nowhere else."
            {...form.field("receiptUrl")}
          />
        </div>
        <CheckField
          label="Allow SHA-1 and 3DES"
          hint="Both are weak. Only for software that has nothing newer."
          {...form.field<boolean>("allowWeak")}
        />
        <h3 className="border-t pt-4 font-semibold">What Postroom sends to it</h3>
        <div className="grid gap-4 sm:grid-cols-3">
          <div className="grid content-start gap-3">
            <CheckField label="Sign" {...form.field<boolean>("sign")} />
            <SelectField label="Digest" choices={allowed(DIGESTS, digest)} {...form.field("digest")} />
            <SelectField
              label="Hub’s certificate"
              choices={[{ value: "current", label: "Whichever is in use" }, ...signers]}
              {...form.field("signWith")}
            />
          </div>
          <div className="grid content-start gap-3">
            <CheckField label="Encrypt" {...form.field<boolean>("encrypt")} />
            <SelectField
              label="Cipher"
              disabled={!encrypt}
              choices={allowed(CIPHERS, cipher)}
              {...form.field("cipher")}
            />
            <SelectField
              label="Key transport"
              disabled={!encrypt}
              choices={choicesOf(KEY_TRANSPORTS)}
              {...form.field("keyTransport")}
            />
          </div>
          <div className="grid content-start gap-3">
            <CheckField label="Ask for a signed receipt" {...form.field<boolean>("signedReceipt")} />
            <SelectField label="Receipt" choices={choicesOf(RECEIPT_MODES)} {...form.field("receipt")} />
            <TextField
              label="Overdue after, in minutes"
              inputMode="numeric"
              disabled={receipt === "sync"}
              {...form.field("receiptMinutes")}
            />
          </div>
        </div>
        <div className="grid gap-4 sm:grid-cols-2">
          <SelectField
            label="Compression"
            hint={!sign && "With no signature, both orders are the same."}
            choices={choicesOf(COMPRESSIONS)}
            {...form.field("compress")}
          />
          <SelectField label="Send as" choices={choicesOf(SENDER_NAMES)} {...form.field("sendAs")} />
        </div>
      </Form>
    </Dialog>
  );
}

export function As2SettingsButton(props: SettingsProps): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan("partners.manage")) return null;
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        {props.settings ? "AS2 settings" : "Set up AS2"}
      </Button>
      {open && <SettingsDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
