"use client";

import { KeyRound, Pause, Pencil, Play, Plus, Trash2, Webhook } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  changeWebhookAction,
  deleteWebhookAction,
  replaceSecretAction,
  testWebhookAction,
} from "@/app/_actions/alerts";
import type { ListedWebhook } from "@/lib/oversight/webhooks/webhooks";
import { Act, announce } from "../ui/act";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Card, Empty, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { Menu } from "../ui/menu";
import { SecretDialog } from "../ui/secret";
import { Table } from "../ui/table";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";
import { WebhookDialog } from "./webhook-dialog";

const SECRET = {
  title: "The webhook's secret",
  description: "Give it to the receiver, whose Standard Webhooks library checks each call with it.",
  label: "Secret",
};

function Standing({ webhook: { paused, lastAttempt } }: { webhook: ListedWebhook }): ReactNode {
  if (paused) return <Badge tone="warn">Paused</Badge>;
  if (!lastAttempt) return <Badge>Not called yet</Badge>;
  return lastAttempt.sent ? <Badge tone="good">Working</Badge> : <Badge tone="bad">Failing</Badge>;
}

function Actions(props: { webhook: ListedWebhook; onEdit(): void; onSecret(secret: string): void }): ReactNode {
  const { id, name, paused } = props.webhook;
  const ask = useConfirm();
  const change = useAction(changeWebhookAction);
  const remove = useAction(deleteWebhookAction, (done) => announce(done));
  const replace = useAction(replaceSecretAction, ({ secret }) => props.onSecret(secret));
  const replacing = {
    title: `Give ${name} a new secret?`,
    description: "For a day, each call is signed with the old one too.",
    confirm: "New secret",
    onConfirm: () => replace.run({ id }),
  };
  const deleting = {
    title: `Delete ${name}?`,
    description: "Calls that are waiting for it are dropped. This cannot be undone.",
    confirm: "Delete",
    danger: true,
    onConfirm: () => remove.run({ id }),
  };
  return (
    <div className="flex justify-end gap-1.5">
      <Act small needs="settings.manage" action={testWebhookAction} input={{ id }}>
        Send a test
      </Act>
      <Menu
        label={`Actions for ${name}`}
        items={[
          { label: "Edit", icon: Pencil, onSelect: props.onEdit },
          {
            label: paused ? "Resume" : "Pause",
            icon: paused ? Play : Pause,
            onSelect: () => change.run({ id, paused: !paused }),
          },
          { label: "New secret", icon: KeyRound, onSelect: () => ask(replacing) },
          { label: "Delete", icon: Trash2, danger: true, onSelect: () => ask(deleting) },
        ]}
      />
    </div>
  );
}

export function Webhooks({ webhooks }: { webhooks: ListedWebhook[] }): ReactNode {
  const manages = useCan("settings.manage");
  const [editing, setEditing] = useState<{ webhook?: ListedWebhook }>();
  const [secret, setSecret] = useState<string>();
  function close(given?: string): void {
    setEditing(undefined);
    setSecret(given);
  }
  const add = (
    <Button small variant="primary" onClick={() => setEditing({})}>
      <Plus /> Add a webhook
    </Button>
  );
  return (
    <Card title="Webhooks" aside={manages && add}>
      {webhooks.length === 0 ? (
        <Empty icon={Webhook} title="No webhooks yet">
          A webhook tells your own system at once of arrivals, status changes and alerts, with each document as JSON.
        </Empty>
      ) : (
        <Table
          label="Webhooks"
          rows={webhooks}
          keyOf={({ id }) => id}
          columns={[
            { title: "Name", cell: ({ name }) => <span className="font-medium">{name}</span> },
            { title: "Status", cell: (webhook) => <Standing webhook={webhook} /> },
            { title: "URL", wraps: true, cell: ({ url }) => <Mono>{url}</Mono> },
            { title: "Topics", wraps: true, cell: ({ topics }) => <Mono>{topics.join(", ")}</Mono> },
            { title: "Mailboxes", spare: true, wraps: true, cell: ({ mailboxes }) => mailboxes.join(", ") || "All" },
            { title: "Log", cell: ({ id }) => <Link href={`/alerts/deliveries?to=${id}`}>Deliveries</Link> },
            manages && {
              title: "Actions",
              head: null,
              cell: (webhook) => (
                <Actions webhook={webhook} onEdit={() => setEditing({ webhook })} onSecret={setSecret} />
              ),
            },
          ]}
        />
      )}
      {editing && <WebhookDialog webhook={editing.webhook} onClose={close} />}
      {secret && <SecretDialog secret={{ ...SECRET, value: secret }} onClose={() => close()} />}
    </Card>
  );
}
