"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { saveDeliveryFormAction } from "@/app/_actions/delivery";
import {
  AS_SENT,
  DELIMITERS,
  type DeliveryForm,
  HANDLINGS,
  LINE_ENDS,
  mailboxForm,
} from "@/lib/partners/delivery-form";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { CheckField, type Choice, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { pathTo } from "../ui/links";
import { useForm } from "../ui/use-form";
import { DeliveryPreview } from "./delivery-preview";

interface EditorProps {
  partnerId: number;
  mailbox: string;
  saved: DeliveryForm;
  charsets: Choice[];
}

export function DeliveryFormEditor({ partnerId, mailbox, saved, charsets }: EditorProps): ReactNode {
  const router = useRouter();
  const form = useForm({
    schema: mailboxForm,
    initial: { mailbox, form: saved },
    action: saveDeliveryFormAction,
    onDone() {
      toast.success(`The delivery form of ${mailbox} is saved.`);
      router.push(pathTo.partner(partnerId));
    },
  });
  const { recordLength, handling, padByte } = form.values.form;
  const reset = <Button onClick={() => form.update(() => ({ mailbox, form: AS_SENT }))}>Reset to as sent</Button>;
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[26rem_minmax(0,1fr)]">
      <Card padded>
        <Form form={form} submit="Save" actions={reset}>
          <SelectField label="Character set" choices={charsets} {...form.field("form.charset")} />
          <TextField
            label="Record length"
            inputMode="numeric"
            hint="In bytes. Leave it empty unless the receiver needs fixed records."
            {...form.field("form.recordLength")}
          />
          {!!recordLength && (
            <SelectField label="Lines into records" choices={choicesOf(HANDLINGS)} {...form.field("form.handling")} />
          )}
          {(!recordLength || handling === "keep") && (
            <SelectField label="Line ends" choices={choicesOf(LINE_ENDS)} {...form.field("form.lineEnd")} />
          )}
          {!!(recordLength || padByte) && (
            <div className="grid grid-cols-2 gap-4">
              <TextField label="Padding byte" hint="In hex. Empty for a space." {...form.field("form.padByte")} />
              <SelectField
                label="After each record"
                choices={choicesOf(DELIMITERS)}
                {...form.field("form.delimiter")}
              />
            </div>
          )}
          {!!recordLength && handling === "strip" && (
            <CheckField
              label="Cut lines that are too long"
              hint="What is cut never reaches the receiver. Otherwise such a file waits, with the reason."
              {...form.field<boolean>("form.truncate")}
            />
          )}
          <CheckField label="Zip each file" {...form.field<boolean>("form.zip")} />
          <CheckField
            label="Send it delivery acknowledgements"
            hint="A PD file for each of its orders, responses, despatch notices and invoices that is picked up."
            {...form.field<boolean>("form.deliveryAck")}
          />
        </Form>
      </Card>
      <DeliveryPreview form={form.values.form} />
    </div>
  );
}
