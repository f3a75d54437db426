"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { addIdentityAction, allowExchangeAction, setSuspendedAction, setSwitcherAction } from "@/app/_actions/partners";
import type { Mend } from "@/lib/mail/holds/reasons";
import { newIdentity } from "@/lib/partners/schemas";
import { USE_CHOICES } from "../partners/draft";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import type { ActionResult } from "../ui/action-result";
import { buttonStyle } from "../ui/button-style";
import { Dialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { useForm } from "../ui/use-form";

export const MEND_LABELS: Record<Mend["kind"], string> = {
  "add-identity": "Add this identity",
  "set-switcher": "Make it the switcher",
  "allow-exchange": "Allow the exchange",
  "resume-partner": "Resume the partner",
};

interface MendProps<Kind extends Mend = Mend> {
  mend: Kind;
  onMended(): void;
  onClose(): void;
}

type IdentityMend = Extract<Mend, { kind: "add-identity" }>;

function AddIdentity({ mend, onMended, onClose }: MendProps<IdentityMend>): ReactNode {
  const { value, qualifier, use, name } = mend;
  const initial = { mailbox: mend.mailbox ?? "", value, qualifier, use };
  const form = useForm({ schema: newIdentity, initial, action: addIdentityAction, onDone: onMended });
  const onboard = (
    <Link
      href={withQuery("/partners/new", { name, value, qualifier, use })}
      className={buttonStyle({ variant: "quiet" })}
    >
      It is a new partner
    </Link>
  );
  return (
    <Dialog
      title={`Add the identity ${value}`}
      description={`Files that name ${name || "it"} will then belong to this mailbox.`}
      onClose={onClose}
    >
      <Form form={form} submit="Add identity" actions={onboard}>
        <MailboxSelect label="Mailbox" mailboxes={useMailboxChoices()} {...form.field("mailbox")} />
        <div className="grid grid-cols-2 gap-3">
          <TextField label="Qualifier" hint="Blank matches any." {...form.field("qualifier")} />
          <SelectField label="Use" choices={USE_CHOICES} {...form.field("use")} />
        </div>
      </Form>
    </Dialog>
  );
}

function describe(mend: Exclude<Mend, IdentityMend>): { effect: string; apply(): Promise<ActionResult<void>> } {
  switch (mend.kind) {
    case "set-switcher":
      return {
        effect: `${mend.other} will be able to send and receive for ${mend.mailbox}, in place of any switcher that it has.`,
        apply: () => setSwitcherAction(mend),
      };
    case "allow-exchange":
      return {
        effect: `${mend.mailbox} and ${mend.other} will be able to send to each other from now on.`,
        apply: () => allowExchangeAction(mend),
      };
    case "resume-partner":
      return {
        effect: `${mend.name} will be able to send and receive again.`,
        apply: () => setSuspendedAction({ id: mend.id, suspended: false }),
      };
  }
}

function ChangeRule({ mend, onMended, onClose }: MendProps<Exclude<Mend, IdentityMend>>): ReactNode {
  const { effect, apply } = describe(mend);
  const form = useForm({ schema: z.null(), initial: null, action: apply, onDone: onMended });
  return (
    <Dialog title={`${MEND_LABELS[mend.kind]}?`} description={effect} onClose={onClose}>
      <Form form={form} submit={MEND_LABELS[mend.kind]}>
        {null}
      </Form>
    </Dialog>
  );
}

export function MendDialog({ mend, ...props }: MendProps): ReactNode {
  return mend.kind === "add-identity" ? <AddIdentity mend={mend} {...props} /> : <ChangeRule mend={mend} {...props} />;
}
