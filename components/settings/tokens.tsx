"use client";

import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addTokenAction, revokeTokenAction } from "@/app/_actions/access";
import type { Role } from "@/lib/platform/access/roles";
import { newToken } from "@/lib/platform/access/schemas";
import type { TokenView } from "@/lib/platform/access/tokens";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card, Empty, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { SecretDialog } from "../ui/secret";
import { Table } from "../ui/table";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { Time, useCan } from "../ui/viewer";
import { RoleFields, roleLabel } from "./role-field";

function AddToken({ onClose }: { onClose(): void }): ReactNode {
  const [token, setToken] = useState<string>();
  const initial = { name: "", role: "desk" as Role };
  const form = useForm({ schema: newToken, initial, action: addTokenAction, onDone: (added) => setToken(added.token) });
  if (token) {
    const secret = {
      title: "Your new token",
      description: "Send it as Authorization: Bearer TOKEN.",
      label: "Token",
      value: token,
    };
    return <SecretDialog secret={secret} onClose={onClose} />;
  }
  return (
    <Dialog
      title="Add an API token"
      description="Give each program its own, so that the audit log tells them apart."
      onClose={onClose}
    >
      <Form form={form} submit="Add token">
        <TextField label="Name" {...form.field("name")} />
        <RoleFields form={form} />
      </Form>
    </Dialog>
  );
}

function RevokeButton({ token: { id, name } }: { token: TokenView }): ReactNode {
  const ask = useConfirm();
  const { run, busy } = useAction(revokeTokenAction);
  const description = "Any program that uses it is refused at once. This cannot be undone.";
  const question = {
    title: `Revoke ${name}?`,
    description,
    confirm: "Revoke",
    danger: true,
    onConfirm: () => run({ id }),
  };
  return (
    <Button small busy={busy} onClick={() => ask(question)}>
      Revoke
    </Button>
  );
}

export function Tokens({ tokens }: { tokens: TokenView[] }): ReactNode {
  const manages = useCan("settings.manage");
  const [adding, setAdding] = useState(false);
  const aside = (
    <div className="flex items-center gap-3">
      <Link href="/settings/api">What a token can do</Link>
      {manages && (
        <Button small variant="primary" onClick={() => setAdding(true)}>
          <Plus /> Add token
        </Button>
      )}
    </div>
  );
  return (
    <Card title="API tokens" aside={aside}>
      {tokens.length === 0 ? (
        <Empty icon={KeyRound} title="No tokens yet">
          With a token, a program can send files and pick them up over HTTP.
        </Empty>
      ) : (
        <Table
          label="API tokens"
          rows={tokens}
          keyOf={({ id }) => id}
          columns={[
            { title: "Name", cell: ({ name }) => <span className="font-medium">{name}</span> },
            { title: "Ends in", cell: ({ hint }) => <Mono>{hint}</Mono> },
            { title: "Role", cell: ({ role, partner }) => roleLabel(role, partner?.name) },
            {
              title: "Status",
              cell: ({ revokedAt }) => (revokedAt ? <Badge>Revoked</Badge> : <Badge tone="good">Active</Badge>),
            },
            { title: "Added by", cell: ({ createdBy }) => createdBy },
            { title: "Last used", cell: ({ lastUsedAt }) => <Time at={lastUsedAt} /> },
            manages && {
              title: "Actions",
              head: null,
              right: true,
              cell: (token) => !token.revokedAt && <RevokeButton token={token} />,
            },
          ]}
        />
      )}
      {adding && <AddToken onClose={() => setAdding(false)} />}
    </Card>
  );
}
