import type { ReactNode } from "react";
import { ONBOARDING_FIELDS, ONBOARDING_SIDES } from "@/lib/links/onboarding";
import { CONVENTIONS } from "@/lib/mail/conventions/cargo";
import { ALL_CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { DEFAULT_TEMPLATE, EDITEUR_TEMPLATE, NAME_VARIABLES } from "@/lib/mail/conventions/template";
import { choicesOf } from "../ui/choices";
import { CheckField, SelectField, TextField } from "../ui/fields";
import { Facts } from "../ui/layout";
import type { Binding } from "../ui/use-form";
import type { LinkFormState } from "./draft";
import { NamePreview } from "./name-preview";
import { More, Row } from "./site-fields";

const VARIABLES = Object.fromEntries(Object.entries(NAME_VARIABLES).map(([name, { means }]) => [`{${name}}`, means]));

export function NameVariables(): ReactNode {
  return (
    <More title="Variables">
      <Facts facts={VARIABLES} />
    </More>
  );
}

export function CpsFolderFields({ field }: { field(usual: string): Binding<string> }): ReactNode {
  return (
    <More title="Other names for the folders" open={ALL_CPS_FOLDERS.some((usual) => field(usual).error)}>
      <Row>
        {ALL_CPS_FOLDERS.map((usual) => (
          <TextField key={usual} label={usual} placeholder={usual} {...field(usual)} />
        ))}
      </Row>
    </More>
  );
}

function CpsFields({ form }: { form: LinkFormState }): ReactNode {
  return (
    <>
      <CpsFolderFields field={(usual) => form.field(`options.cpsFolders.${usual}`)} />
      {Object.entries(ONBOARDING_SIDES).map(([side, title]) => (
        <More key={side} title={`Set-up details: ${title.toLowerCase()}`}>
          <Row>
            {Object.entries(ONBOARDING_FIELDS).map(([name, label]) => (
              <TextField
                key={name}
                label={label}
                maxLength={120}
                {...form.field(`options.onboarding.${side}.${name}`)}
              />
            ))}
          </Row>
        </More>
      ))}
    </>
  );
}

export function NamingFields({ form }: { form: LinkFormState }): ReactNode {
  const { push, options } = form.values;
  const { naming } = options;
  const templated = naming === "template" || naming === "editeur";
  return (
    <>
      <SelectField
        label="Convention"
        hint={CONVENTIONS[naming].summary}
        choices={choicesOf(CONVENTIONS)}
        {...form.field("options.naming")}
      />
      {push && templated && (
        <>
          <Row>
            <TextField
              label="Folder to push to"
              hint="Below the site's folder. Blank is that folder."
              {...form.field("options.pushFolder")}
            />
            <TextField
              label="Name"
              placeholder={naming === "editeur" ? EDITEUR_TEMPLATE : DEFAULT_TEMPLATE}
              className="font-mono text-xs"
              {...form.field("options.template")}
            />
            {naming === "template" && (
              <TextField label="Ending until it is whole" {...form.field("options.temporarySuffix")} />
            )}
          </Row>
          <NameVariables />
        </>
      )}
      {naming === "template" && (
        <CheckField
          label="Use gzip"
          hint="Pushed files are packed and end in .gz. Pulled ones that end in .gz are unpacked."
          {...form.field<boolean>("options.compress")}
        />
      )}
      {naming === "editeur" && push && (
        <CheckField
          label="Zip each file"
          hint="Its status is then Z instead of C."
          {...form.field<boolean>("options.compress")}
        />
      )}
      {push && <NamePreview mailbox={form.values.mailbox} options={options} />}
      {naming === "cps" && <CpsFields form={form} />}
    </>
  );
}
