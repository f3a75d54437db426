"use client";

import type { ReactNode } from "react";
import { addWebhookAction, changeWebhookAction } from "@/app/_actions/alerts";
import { newWebhook, type Topic, TOPICS } from "@/lib/oversight/webhooks/schemas";
import type { WebhookView } from "@/lib/oversight/webhooks/webhooks";
import type { ActionResult } from "../ui/action-result";
import { Dialog } from "../ui/dialog";
import { CheckField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";

interface WebhookDialogProps {
  /** Left out for a new one. */
  webhook?: WebhookView;
  /** A new one comes with its secret. */
  onClose(secret?: string): void;
}

export function WebhookDialog({ webhook, onClose }: WebhookDialogProps): ReactNode {
  const { name = "", url = "", topics = ["entry.arrived"], mailboxes = [], withDocument = true } = webhook ?? {};
  const form = useForm({
    schema: newWebhook,
    initial: { name, url, topics: topics as Topic[], mailboxes: mailboxes.join(", "), withDocument },
    action: (values): Promise<ActionResult<WebhookView & { secret?: string }>> =>
      webhook ? changeWebhookAction({ ...values, id: webhook.id }) : addWebhookAction(values),
    onDone: ({ secret }) => onClose(secret),
  });
  const chosen = form.field<Topic[]>("topics");
  return (
    <Dialog
      wide
      title={webhook ? `Edit ${name}` : "Add a webhook"}
      description="Postroom posts signed JSON to it, and for nearly two days retries a call that fails."
      onClose={() => onClose()}
    >
      <Form form={form} submit={webhook ? "Save" : "Add webhook"}>
        <div className="grid gap-4 sm:grid-cols-[1fr_2fr]">
          <TextField label="Name" {...form.field("name")} />
          <TextField label="URL" inputMode="url" {...form.field("url")} />
        </div>
        <fieldset className="grid gap-x-4 gap-y-2 sm:grid-cols-2">
          <legend className="mb-2 font-medium">Call it when</legend>
          {(Object.entries(TOPICS) as [Topic, string][]).map(([topic, words]) => (
            <CheckField
              key={topic}
              label={words}
              hint={topic}
              value={chosen.value.includes(topic)}
              onChange={(on) =>
                chosen.onChange(on ? [...chosen.value, topic] : chosen.value.filter((each) => each !== topic))
              }
            />
          ))}
          {chosen.error && (
            <p role="alert" className="text-xs text-bad">
              {chosen.error}
            </p>
          )}
        </fieldset>
        <TextField
          label="Only these mailboxes"
          hint="Codes, with commas between. Blank for all. Alerts are sent either way."
          {...form.field("mailboxes")}
        />
        <CheckField
          label="Carry the document as JSON"
          hint="As the inspector exports it, without the envelope's password."
          {...form.field<boolean>("withDocument")}
        />
      </Form>
    </Dialog>
  );
}
