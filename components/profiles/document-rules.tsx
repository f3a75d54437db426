"use client";

import { type ReactNode, useState } from "react";
import { saveDocumentRulesAction } from "@/app/_actions/documents";
import { ACKNOWLEDGE_WORDS, type DocumentRules, mailboxRules } from "@/lib/partners/profiles/schemas";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { CheckField, type Choice, SelectField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";

interface RulesProps {
  mailbox: string;
  rules: DocumentRules;
  profiles: Choice[];
}

function RulesDialog({ mailbox, rules, profiles, onClose }: RulesProps & { onClose(): void }): ReactNode {
  const form = useForm({
    schema: mailboxRules,
    initial: { mailbox, rules },
    action: saveDocumentRulesAction,
    onDone: onClose,
  });
  const choices = [{ value: "", label: "Suggested by each file" }, ...profiles];
  return (
    <Dialog title={`Checks for ${mailbox}`} description="They hold for files that come from now on." onClose={onClose}>
      <Form form={form} submit="Save" actions={<Button onClick={onClose}>Cancel</Button>}>
        <SelectField label="Profile for what it receives" choices={choices} {...form.field("rules.receiveProfile")} />
        <SelectField
          label="Profile for what it sends"
          hint="Used unless the receiver has chosen one."
          choices={choices}
          {...form.field("rules.sendProfile")}
        />
        <SelectField
          label="Acknowledge what it sends"
          hint="Postroom answers EDIFACT with CONTRL, and X12 with 997 or TA1, in the receiver's name."
          choices={Object.entries(ACKNOWLEDGE_WORDS).map(([value, label]) => ({ value, label }))}
          {...form.field("rules.acknowledge")}
        />
        <CheckField
          label="It acknowledges what it receives"
          hint="Its entries show as awaiting until its CONTRL or 997 comes."
          {...form.field<boolean>("rules.answers")}
        />
      </Form>
    </Dialog>
  );
}

export function DocumentRulesButton(props: RulesProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        Checks
      </Button>
      {open && <RulesDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
