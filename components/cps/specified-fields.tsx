import type { ReactNode } from "react";
import { CheckField, type Choice, SelectField, TextField } from "../ui/fields";
import type { FormState } from "../ui/use-form";

export type Values = Record<string, string | number | boolean>;

export interface FieldSpec {
  name: string;
  label: string;
  hint?: string;
  type?: "date" | "time" | "tel" | "check";
  choices?: Choice[];
  /** It is shown only while each of these fields has one of these values. */
  when?: Record<string, (string | boolean)[]>;
}

export function SpecifiedFields({ form, fields }: { form: FormState<Values>; fields: FieldSpec[] }): ReactNode {
  return fields.map(({ name, type, choices, when = {}, ...labels }) => {
    if (Object.entries(when).some(([other, values]) => !values.includes(form.values[other] as string))) return null;
    if (type === "check") return <CheckField key={name} {...labels} {...form.field<boolean>(name)} />;
    if (choices) return <SelectField key={name} choices={choices} {...labels} {...form.field(name)} />;
    return <TextField key={name} type={type} {...labels} {...form.field(name)} />;
  });
}
