import type { ReactNode } from "react";
import { type Role, ROLE_WORDS, ROLES } from "@/lib/platform/access/roles";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { SelectField } from "../ui/fields";
import type { Binding, FormState } from "../ui/use-form";

export const ROLE_CHOICES = ROLES.map((role) => ({ value: role, label: ROLE_WORDS[role].label }));

export function roleLabel(role: Role, partner?: string): string {
  return `${ROLE_WORDS[role].label}${partner ? `: ${partner}` : ""}`;
}

export function PartnerField({ label = "Partner", ...binding }: { label?: string } & Binding<string>): ReactNode {
  const hint = "Choose any of its mailboxes. The role covers them all.";
  return <MailboxSelect label={label} hint={hint} mailboxes={useMailboxChoices()} {...binding} />;
}

type Fields = Pick<FormState<unknown>, "field">;

/** Binds the role at `prefix`. A partner that was chosen goes when the role changes. */
export function bindRole(form: Fields, prefix = ""): Binding<string> {
  const role = form.field(`${prefix}role`);
  function onChange(value: string): void {
    role.onChange(value);
    form.field(`${prefix}partner`).onChange("");
  }
  return { ...role, onChange };
}

export function RoleFields({ form }: { form: Fields }): ReactNode {
  const role = bindRole(form);
  return (
    <>
      <SelectField label="Role" choices={ROLE_CHOICES} hint={`${ROLE_WORDS[role.value as Role].summary}.`} {...role} />
      {role.value === "partner" && <PartnerField {...form.field("partner")} />}
    </>
  );
}
