import { type ReactNode, useState } from "react";
import { AFTER_PULL, EDITEUR_METHODS, TOLERANCES, UNIFORM_PULLS } from "@/lib/links/options";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { choicesOf } from "../ui/choices";
import { CheckField, SelectField, TextField } from "../ui/fields";
import type { Binding } from "../ui/use-form";
import type { LinkFormState } from "./draft";
import { SCHEDULES } from "./link-words";
import { Row } from "./site-fields";

const OWN = "own";

const UNADDRESSED = {
  template: "Whom the data names",
  editeur: "Whom the data names",
  uniform: "The order's sender, or whom the data names",
  cps: "Your only CPS operator",
};

function ScheduleFields(field: Binding<string>): ReactNode {
  const [own, setOwn] = useState(!Object.hasOwn(SCHEDULES, field.value));
  function choose(choice: string): void {
    setOwn(choice === OWN);
    if (choice !== OWN) field.onChange(choice);
  }
  return (
    <>
      <SelectField
        label="When"
        choices={choicesOf({ ...SCHEDULES, [OWN]: "At other times" })}
        value={own ? OWN : field.value}
        onChange={choose}
      />
      {own && (
        <TextField
          label="Cron pattern"
          hint="Minute, hour, day, month, weekday."
          className="font-mono text-xs"
          {...field}
        />
      )}
    </>
  );
}

export function PullFields({ form }: { form: LinkFormState }): ReactNode {
  const { naming, afterPull } = form.values.options;
  const mailboxes = useMailboxChoices();
  const field = (name: string): Binding<string> => form.field(`options.${name}`);
  return (
    <>
      <Row>
        <ScheduleFields {...field("schedule")} />
        <MailboxSelect label="Deliver to" blank={UNADDRESSED[naming]} mailboxes={mailboxes} {...field("deliverTo")} />
        {naming === "uniform" && (
          <SelectField label="Collect" choices={choicesOf(UNIFORM_PULLS)} {...field("uniformPull")} />
        )}
        {(naming === "template" || naming === "editeur") && (
          <TextField
            label="Folder to pull from"
            hint="Below the site's folder. Blank is that folder."
            {...field("pullFolder")}
          />
        )}
        {naming !== "cps" && (
          <TextField label="Only names like" hint="* is any text, and ? any one character." {...field("pattern")} />
        )}
        {naming === "template" && (
          <SelectField label="Once a file is stored" choices={choicesOf(AFTER_PULL)} {...field("afterPull")} />
        )}
        {naming === "template" && afterPull === "move" && (
          <TextField label="Folder to move it to" {...field("doneFolder")} />
        )}
        {naming === "editeur" && (
          <SelectField label="Pickup method" choices={choicesOf(EDITEUR_METHODS)} {...field("editeurMethod")} />
        )}
        <SelectField label="Finding no file is" choices={choicesOf(TOLERANCES)} {...field("missing")} />
        <SelectField label="An empty file is" choices={choicesOf(TOLERANCES)} {...field("empty")} />
        <TextField
          label="Seconds a file must stay the same"
          hint="For a partner who writes under the final name."
          inputMode="numeric"
          {...field("settleSeconds")}
        />
      </Row>
      {naming === "editeur" && (
        <CheckField
          label="Mark files as processed"
          hint="E and Y become A, which lets the server's keeper remove them."
          {...form.field<boolean>("options.markProcessed")}
        />
      )}
    </>
  );
}
