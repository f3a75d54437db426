"use client";

import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { SsoSettings } from "@/lib/platform/access/sso/schema";
import { bindRole, PartnerField, ROLE_CHOICES } from "../settings/role-field";
import { Button } from "../ui/button";
import { SelectField, TextField } from "../ui/fields";
import type { FormState } from "../ui/use-form";

type Mappings = SsoSettings["mappings"];

export function RoleMappings({ form }: { form: FormState<SsoSettings> }): ReactNode {
  const { value: rows, onChange } = form.field<Mappings>("mappings");
  return (
    <fieldset className="grid min-w-0 gap-2">
      <legend className="font-medium">Roles by group</legend>
      <p className="text-xs text-soft">
        At each sign-in, the first group that a person is in gives their role. Letter case counts.
      </p>
      {rows.map((row, at) => (
        <div key={at} className="grid grid-cols-[minmax(0,1fr)_6rem_auto_auto] items-start gap-1.5">
          <TextField label={`Group ${at + 1}`} hideLabel placeholder="Group" {...form.field(`mappings.${at}.group`)} />
          <SelectField
            label={`Role of group ${at + 1}`}
            hideLabel
            choices={ROLE_CHOICES}
            {...bindRole(form, `mappings.${at}.`)}
          />
          <Button
            variant="quiet"
            aria-label={`Move group ${at + 1} up`}
            disabled={at === 0}
            onClick={() => onChange(rows.toSpliced(at - 1, 2, row, rows[at - 1]!))}
          >
            <ArrowUp />
          </Button>
          <Button variant="quiet" aria-label={`Remove group ${at + 1}`} onClick={() => onChange(rows.toSpliced(at, 1))}>
            <X />
          </Button>
          {row.role === "partner" && (
            <PartnerField label={`Partner of group ${at + 1}`} {...form.field(`mappings.${at}.partner`)} />
          )}
        </div>
      ))}
      <Button small className="justify-self-start" onClick={() => onChange([...rows, { group: "", role: "desk" }])}>
        <Plus /> Add group
      </Button>
      <SelectField
        label="Everyone else"
        choices={[{ value: "", label: "Is refused" }, ...ROLE_CHOICES.filter(({ value }) => value !== "partner")]}
        {...form.field("otherwise")}
      />
    </fieldset>
  );
}
