import type { ReactNode } from "react";
import { type Role, ROLE_WORDS, ROLES } from "@/lib/platform/access/roles";
import { SelectField } from "../ui/fields";
import type { Binding } from "../ui/use-form";

export const ROLE_CHOICES = ROLES.map((role) => ({ value: role, label: ROLE_WORDS[role].label }));

export function RoleField(binding: Binding<string>): ReactNode {
  return (
    <SelectField
      label="Role"
      choices={ROLE_CHOICES}
      hint={`${ROLE_WORDS[binding.value as Role].summary}.`}
      {...binding}
    />
  );
}
