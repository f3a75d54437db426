import type { ReactNode } from "react";
import type { LinkChoices } from "@/lib/links/read-links";
import { CheckField, SelectField, TextField } from "../ui/fields";
import { Notice } from "../ui/notice";
import type { Binding } from "../ui/use-form";
import type { LinkFormState } from "./draft";
import { Row } from "./site-fields";

/** They run in the order in which they were ticked. One that the server no longer lists can still be taken off. */
function Commands({
  label,
  names,
  value,
  onChange,
}: { label: string; names: string[] } & Binding<string[]>): ReactNode {
  return (
    <fieldset className="grid content-start gap-1">
      <legend className="mb-1 font-medium">{label}</legend>
      {[...new Set([...names, ...value])].map((name) => (
        <CheckField
          key={name}
          label={value.length > 1 && value.includes(name) ? `${name} (${value.indexOf(name) + 1})` : name}
          value={value.includes(name)}
          onChange={(ticked) => onChange(ticked ? [...value, name] : value.filter((other) => other !== name))}
        />
      ))}
    </fieldset>
  );
}

export function RunningFields({
  form,
  choices: { queues, commands, configFault },
}: {
  form: LinkFormState;
  choices: LinkChoices;
}): ReactNode {
  const { before, after } = form.values.options;
  return (
    <>
      <Row>
        <SelectField
          label="Queue"
          choices={queues.map((name) => ({ value: name, label: name }))}
          {...form.field("queue")}
        />
        <TextField
          label="Tries"
          hint="The waits grow from 5 seconds to an hour."
          inputMode="numeric"
          {...form.field("options.tries")}
        />
        <TextField
          label="Seconds to wait for an answer"
          inputMode="numeric"
          {...form.field("options.timeoutSeconds")}
        />
      </Row>
      <CheckField
        label="Stop after an error"
        hint="Files keep their order: those behind one that gave up wait for a person."
        {...form.field<boolean>("stopOnError")}
      />
      {configFault && <Notice tone="warn">{configFault}</Notice>}
      {commands.length + before.length + after.length > 0 ? (
        <Row>
          <Commands label="Run before each transfer" names={commands} {...form.field<string[]>("options.before")} />
          <Commands label="Run after each transfer" names={commands} {...form.field<string[]>("options.after")} />
        </Row>
      ) : (
        <p className="text-xs text-soft">
          A link can run commands before and after a transfer, once the server&apos;s configuration file lists some.
        </p>
      )}
    </>
  );
}
