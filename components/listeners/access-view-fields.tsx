import type { ReactNode } from "react";
import type { Access } from "@/lib/listeners/guard/schemas";
import { DEFAULT_TEMPLATE, EDITEUR_TEMPLATE } from "@/lib/mail/conventions/template";
import { NamePreview } from "../links/name-preview";
import { CpsFolderFields, NameVariables } from "../links/naming-fields";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { CheckField, TextArea, TextField } from "../ui/fields";
import type { FormState } from "../ui/use-form";

export type ViewDraft = Pick<Access, "view" | "template" | "keepFetched" | "zip" | "cpsFolders"> & {
  deliverTo: string;
  accounts: string;
};

export function viewDraft({ view, template, keepFetched, zip, cpsFolders, deliverTo, accounts }: Access): ViewDraft {
  return { view, template, keepFetched, zip, cpsFolders, deliverTo: deliverTo ?? "", accounts: accounts.join("\n") };
}

const RECEIVER_WORDS: Partial<Record<Access["view"], { blank: string; hint: string }>> = {
  editeur: { blank: "Route from the data", hint: "Without a mailbox, whatever is not EDI is held." },
  uniform: { blank: "None", hint: "A customer’s vendor. An acknowledgement goes to whoever sent its order." },
  cps: {
    blank: "The operator that Postroom runs",
    hint: "Choose one only if Postroom runs several that this one could deal with.",
  },
};

interface Props {
  mailbox: string;
  draft: ViewDraft;
  field: FormState<unknown>["field"];
}

/** The settings of the view that is chosen. */
export function ViewFields({ mailbox, draft: { view, template, zip }, field }: Props): ReactNode {
  const [receiver, mailboxes] = [RECEIVER_WORDS[view], useMailboxChoices()];
  const naming = view === "editeur" ? view : "template";
  return (
    <>
      {receiver && (
        <MailboxSelect label="Deliver what it sends to" mailboxes={mailboxes} {...receiver} {...field("deliverTo")} />
      )}
      {view === "folders" && (
        <CheckField
          label="Keep a fetched file until it is deleted or moved"
          hint="Deleting it then confirms its pickup. Choose this for software that stores a file first, as a link does."
          {...field<boolean>("keepFetched")}
        />
      )}
      {view === "editeur" && (
        <CheckField label="Zip each file" hint="Its status is then Z instead of C." {...field<boolean>("zip")} />
      )}
      {(view === "folders" || view === "editeur") && (
        <>
          <TextField
            label="Names in its inbox"
            placeholder={view === "editeur" ? EDITEUR_TEMPLATE : DEFAULT_TEMPLATE}
            className="font-mono text-xs"
            {...field("template")}
          />
          <NameVariables />
          <NamePreview mailbox={mailbox} options={{ naming, template, compress: zip, pushFolder: "inbox" }} finalOnly />
        </>
      )}
      {view === "uniform" && (
        <TextArea
          label="Accounts that may order"
          hint="One a line, with its store if it has one, as a100 or a100-2. Empty for a vendor that collects orders."
          rows={4}
          className="font-mono text-xs"
          {...field("accounts")}
        />
      )}
      {view === "cps" && <CpsFolderFields field={(usual) => field(`cpsFolders.${usual}`)} />}
    </>
  );
}
