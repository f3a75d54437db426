"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { changeAlertRulesAction } from "@/app/_actions/alerts";
import type { AlertRules } from "@/lib/oversight/alerts/rule-settings";
import { RULE_NAMES, type RuleName, RULES } from "@/lib/oversight/alerts/rules";
import { rulesChange } from "@/lib/oversight/alerts/schemas";
import { CheckField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { type FormState, useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

function RuleRow({ name, field }: { name: RuleName; field: FormState<unknown>["field"] }): ReactNode {
  const { label, when, unit } = RULES[name];
  return (
    <li className="grid items-center gap-x-4 gap-y-2 py-2 md:grid-cols-[14rem_17rem_minmax(0,1fr)]">
      <CheckField label={label} {...field<boolean>(`rules.${name}.on`)} />
      <div className="grid grid-cols-[1fr_5rem_3.5rem] items-center gap-2 text-soft">
        <span aria-hidden className="md:text-right">
          {when}
        </span>
        <TextField
          hideLabel
          label={`${label}: ${when.toLowerCase()}, in ${unit}`}
          inputMode="numeric"
          className="text-right text-ink"
          {...field(`rules.${name}.threshold`)}
        />
        <span aria-hidden>{unit}</span>
      </div>
      <TextField
        hideLabel
        label={`${label}: also email`}
        placeholder="Also email"
        {...field(`rules.${name}.recipients`)}
      />
    </li>
  );
}

export function AlertRulesForm({ settings: { recipients, rules } }: { settings: AlertRules }): ReactNode {
  const typed = RULE_NAMES.map((name) => [name, { ...rules[name], recipients: rules[name].recipients.join(", ") }]);
  const form = useForm({
    schema: rulesChange,
    initial: { recipients: recipients.join(", "), rules: Object.fromEntries(typed) },
    action: changeAlertRulesAction,
    onDone: () => toast.success("The rules are saved."),
  });
  const manages = useCan("settings.manage");
  const fields = (
    <fieldset disabled={!manages} className="grid min-w-0 gap-2">
      <TextField
        label="Email every alert to"
        hint="Addresses, with commas between. A rule writes at most once in five minutes, of all that it has found."
        {...form.field("recipients")}
      />
      <ul className="divide-y">
        {RULE_NAMES.map((name) => (
          <RuleRow key={name} name={name} field={form.field} />
        ))}
      </ul>
    </fieldset>
  );
  return (
    <Card title="Rules" padded>
      {manages ? (
        <Form form={form} submit="Save the rules">
          {fields}
        </Form>
      ) : (
        fields
      )}
    </Card>
  );
}
