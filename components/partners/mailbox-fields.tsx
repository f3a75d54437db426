import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Identity } from "@/lib/partners/schemas";
import { Button } from "../ui/button";
import { SelectField, TextField } from "../ui/fields";
import type { FormState } from "../ui/use-form";
import { BLANK_IDENTITY, BLANK_MAILBOX, type PartnerDraft, USE_CHOICES } from "./draft";
import { FieldRows } from "./field-rows";

/** `saved` is how many of the mailboxes exist already: those keep their codes. */
export function MailboxFields({ form, saved = 0 }: { form: FormState<PartnerDraft>; saved?: number }): ReactNode {
  const { mailboxes } = form.values;
  const setMailboxes = form.field<PartnerDraft["mailboxes"]>("mailboxes").onChange;
  return (
    <>
      {mailboxes.map((_, box) => (
        <div key={box} role="group" aria-label={`Mailbox ${box + 1}`} className="grid gap-4 rounded-md border p-3">
          <div className="flex items-start justify-between gap-2">
            <TextField
              label="Mailbox code"
              hint={
                box < saved ? undefined : "3 to 17 characters. It is the partner's login, and cannot be changed later."
              }
              disabled={box < saved}
              className="max-w-56 font-mono uppercase"
              {...form.field(`mailboxes.${box}.code`)}
            />
            {box >= saved && mailboxes.length > 1 && (
              <Button small variant="quiet" onClick={() => setMailboxes(mailboxes.toSpliced(box, 1))}>
                Remove mailbox
              </Button>
            )}
          </div>
          <FieldRows
            legend="EDI identities"
            hint="The IDs by which envelopes name this mailbox, such as a GLN. A blank qualifier matches any."
            noun="identity"
            blank={BLANK_IDENTITY}
            {...form.field<Identity[]>(`mailboxes.${box}.ediIds`)}
          >
            {(at) => {
              const path = `mailboxes.${box}.ediIds.${at}`;
              return (
                <>
                  <TextField
                    label="EDI ID"
                    placeholder="ID"
                    className="font-mono"
                    hideLabel
                    {...form.field(`${path}.value`)}
                  />
                  <TextField
                    label="Qualifier"
                    placeholder="Any qualifier"
                    hideLabel
                    {...form.field(`${path}.qualifier`)}
                  />
                  <SelectField label="Use" choices={USE_CHOICES} hideLabel {...form.field(`${path}.use`)} />
                </>
              );
            }}
          </FieldRows>
        </div>
      ))}
      <Button className="justify-self-start" onClick={() => setMailboxes([...mailboxes, BLANK_MAILBOX])}>
        <Plus /> Add another mailbox
      </Button>
    </>
  );
}
