"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { addKeyAction, changeAccessAction, removeKeyAction } from "@/app/_actions/listeners";
import type { AccessView } from "@/lib/listeners/guard/mailbox-access";
import { accessChange, DEFAULT_ACCESS, newKey } from "@/lib/listeners/guard/schemas";
import { type ViewName, VIEWS } from "@/lib/listeners/names";
import { Act } from "../ui/act";
import { choicesOf } from "../ui/choices";
import { SelectField, TextArea, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card, Mono } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { Time } from "../ui/viewer";
import { ENCRYPTION_WORDS } from "./access-facts";
import { viewDraft, ViewFields } from "./access-view-fields";

export function AccessForm({ access }: { access: AccessView }): ReactNode {
  const { mailbox, encryption, allow, deny, passwordDays } = access;
  const form = useForm({
    schema: accessChange,
    initial: {
      mailbox,
      ...viewDraft(access),
      encryption,
      allow: allow.join("\n"),
      deny: deny.join("\n"),
      passwordDays: String(passwordDays ?? ""),
    },
    action: changeAccessAction,
    onDone: () => toast.success(`Saved. It applies from the next login of ${mailbox}.`),
  });
  // One view's settings must not go unseen with another's.
  function choose(name: string): void {
    const draft = viewDraft(name === access.view ? access : { ...DEFAULT_ACCESS, view: name as ViewName });
    form.update((values) => ({ ...values, ...draft }));
  }
  const ranges = { rows: 3, className: "font-mono text-xs" };
  return (
    <Card title="Rules" padded>
      <Form form={form} submit="Save">
        <SelectField
          label="FTP and SFTP show"
          hint={`${VIEWS[form.values.view].summary}.`}
          choices={choicesOf(VIEWS)}
          {...form.field("view")}
          onChange={choose}
        />
        <ViewFields mailbox={mailbox} draft={form.values} field={form.field} />
        <SelectField
          label="Encryption"
          hint="Plain FTP and the terminal port send the password in the clear."
          choices={choicesOf(ENCRYPTION_WORDS)}
          {...form.field("encryption")}
        />
        <TextField
          label="Password expires after, in days"
          hint="Empty follows the listeners’ rules. 0 is never, which suits an unattended script."
          inputMode="numeric"
          {...form.field("passwordDays")}
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextArea
            label="Allow only these ranges"
            hint="One a line, such as 192.0.2.0/24. Empty allows all."
            {...ranges}
            {...form.field("allow")}
          />
          <TextArea
            label="Deny these ranges"
            hint="The listeners’ own ranges apply too."
            {...ranges}
            {...form.field("deny")}
          />
        </div>
      </Form>
    </Card>
  );
}

export function KeyList({ access: { mailbox, keys } }: { access: AccessView }): ReactNode {
  const form = useForm({
    schema: newKey,
    initial: { mailbox, key: "" },
    action: addKeyAction,
    onDone: () => form.update((values) => ({ ...values, key: "" })),
  });
  const ask = { title: "Remove this key?", description: `It will no longer open ${mailbox}.`, danger: true };
  return (
    <Card title="SFTP keys" padded>
      {keys.map(({ id, type, fingerprint, comment, addedAt }) => (
        <div key={id} className="flex items-center justify-between gap-3">
          <p className="grid min-w-0 wrap-anywhere">
            <Mono>{fingerprint}</Mono>
            <span className="text-xs text-soft">
              {[type, comment].filter(Boolean).join(" · ")} · <Time at={addedAt} />
            </span>
          </p>
          <Act action={removeKeyAction} input={{ mailbox, id }} ask={ask} needs="connections.manage" small>
            Remove
          </Act>
        </div>
      ))}
      <Form form={form} submit="Add key">
        <TextArea
          label="Public key"
          hint="The partner’s .pub file, as OpenSSH or PuTTY saves it."
          rows={4}
          className="font-mono text-xs"
          {...form.field("key")}
        />
      </Form>
    </Card>
  );
}
