"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addPartnerAction } from "@/app/_actions/partners";
import type { SavedPartner } from "@/lib/partners/save-partner";
import { partnerInput } from "@/lib/partners/schemas";
import { Button } from "../ui/button";
import { Form } from "../ui/form";
import { Card, Facts } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { CompanyFields } from "./company-fields";
import { type PartnerDraft, suggestCode } from "./draft";
import { MailboxFacts } from "./mailbox-facts";
import { MailboxFields } from "./mailbox-fields";
import { NewPasswords } from "./new-passwords";
import { RuleFields } from "./rule-fields";
import { SampleDrop } from "./sample-drop";

const STEPS = [
  { title: "Company", fields: /^(name|notes|contacts)/ },
  { title: "Mailboxes", fields: /^mailboxes($|\.\d+\.(code|ediIds))/ },
  { title: "Rules", fields: /^mailboxes\./ },
  { title: "Review", fields: /^/ },
];

function StepList({ step }: { step: number }): ReactNode {
  return (
    <ol aria-label="Steps" className="flex flex-wrap gap-x-5 gap-y-2">
      {STEPS.map(({ title }, at) => (
        <li
          key={title}
          aria-current={at === step ? "step" : undefined}
          className={clsx("flex items-center gap-2 font-medium", at !== step && "text-soft")}
        >
          <span
            className={clsx(
              "grid size-5 place-items-center rounded-full text-xs",
              at > step ? "bg-raised" : "bg-solid text-on-solid",
            )}
          >
            {at < step ? <Check className="size-3" /> : at + 1}
          </span>
          {title}
        </li>
      ))}
    </ol>
  );
}

function Review({ draft: { name, contacts, mailboxes } }: { draft: PartnerDraft }): ReactNode {
  return (
    <>
      <Facts facts={{ Partner: name, Contacts: contacts.map((contact) => contact.name).join(", ") }} />
      {mailboxes.map((mailbox) => (
        <div key={mailbox.code} className="grid gap-3 rounded-md border p-3">
          <p className="font-mono font-semibold uppercase">{mailbox.code}</p>
          <MailboxFacts mailbox={mailbox} more={{ Password: "Generated, and shown on the next screen" }} />
        </div>
      ))}
    </>
  );
}

export function OnboardForm({ initial }: { initial: PartnerDraft }): ReactNode {
  const [step, setStep] = useState(0);
  const [saved, setSaved] = useState<SavedPartner>();
  const form = useForm<PartnerDraft, SavedPartner>({
    schema: partnerInput,
    initial,
    action: addPartnerAction,
    onDone: setSaved,
    onInvalid: (faults) =>
      setStep(STEPS.findIndex(({ fields }) => Object.keys(faults).some((path) => fields.test(path)))),
  });
  if (saved) return <NewPasswords partner={saved} title={`${saved.name} is onboarded`} />;

  const last = step === STEPS.length - 1;
  async function next(): Promise<void> {
    if (last) return form.submit();
    if (!form.check(STEPS[step]!.fields)) return;
    const code = form.field("mailboxes.0.code");
    if (code.value === "") code.onChange(suggestCode(form.values.name));
    setStep(step + 1);
  }

  return (
    <>
      <StepList step={step} />
      <Card padded>
        <Form
          form={{ ...form, submit: next }}
          submit={last ? "Onboard partner" : "Next"}
          actions={step > 0 && <Button onClick={() => setStep(step - 1)}>Back</Button>}
        >
          {step <= 1 && <SampleDrop form={form} />}
          {step === 0 && <CompanyFields form={form} />}
          {step === 1 && <MailboxFields form={form} />}
          {step === 2 && <RuleFields form={form} />}
          {last && <Review draft={form.values} />}
        </Form>
      </Card>
    </>
  );
}
