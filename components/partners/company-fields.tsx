import type { ReactNode } from "react";
import { TextArea, TextField } from "../ui/fields";
import type { FormState } from "../ui/use-form";
import type { PartnerDraft } from "./draft";
import { FieldRows } from "./field-rows";

export function CompanyFields({ form }: { form: FormState<PartnerDraft> }): ReactNode {
  return (
    <>
      <TextField label="Partner name" {...form.field("name")} />
      <FieldRows
        legend="Contacts"
        hint="Whom to ask when a file is held or not picked up."
        noun="contact"
        blank={{ name: "", email: "", phone: "" }}
        {...form.field<PartnerDraft["contacts"]>("contacts")}
      >
        {(at) => (
          <>
            <TextField
              label="Contact name"
              placeholder="Name or team"
              hideLabel
              {...form.field(`contacts.${at}.name`)}
            />
            <TextField
              label="Contact email"
              placeholder="Email"
              type="email"
              hideLabel
              {...form.field(`contacts.${at}.email`)}
            />
            <TextField
              label="Contact phone"
              placeholder="Phone"
              type="tel"
              hideLabel
              {...form.field(`contacts.${at}.phone`)}
            />
          </>
        )}
      </FieldRows>
      <TextArea label="Notes" rows={2} {...form.field("notes")} />
    </>
  );
}
