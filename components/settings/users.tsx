"use client";

import { KeyRound, Plus, Shield, UserCheck, UserX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addUserAction, changeUserAction, resetUserAction } from "@/app/_actions/access";
import { type Role, ROLE_WORDS, ROLES } from "@/lib/platform/access/roles";
import { newUser } from "@/lib/platform/access/schemas";
import type { UserView } from "@/lib/platform/access/users";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { Menu } from "../ui/menu";
import { type Revealed, SecretDialog } from "../ui/secret";
import { Table } from "../ui/table";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { Time, useCan, useViewer } from "../ui/viewer";
import { RoleField } from "./role-field";

type OnLink = (email: string, path: string) => void;

function AddUser({ onLink, onClose }: { onLink: OnLink; onClose(): void }): ReactNode {
  const initial = { name: "", email: "", role: "desk" as Role };
  const form = useForm({
    schema: newUser,
    initial,
    action: addUserAction,
    onDone: ({ link }, { email }) => onLink(email, link!),
  });
  return (
    <Dialog
      title="Add a user"
      description="You get a one-time link at which they choose their password."
      onClose={onClose}
    >
      <Form form={form} submit="Add user">
        <TextField label="Name" {...form.field("name")} />
        <TextField label="Email" type="email" {...form.field("email")} />
        <RoleField {...form.field("role")} />
      </Form>
    </Dialog>
  );
}

function UserActions({ user: { id, email, role, disabled }, onLink }: { user: UserView; onLink: OnLink }): ReactNode {
  const ask = useConfirm();
  const own = useViewer().email === email;
  const change = useAction(changeUserAction);
  const reset = useAction(resetUserAction, ({ link }) => onLink(email, link));
  const resetting = {
    title: `Reset ${email}?`,
    description: "Their password stops working and they are signed out. You get a link at which they choose a new one.",
    confirm: "Reset",
    danger: true,
    onConfirm: () => reset.run({ id }),
  };
  const roles = ROLES.filter((other) => other !== role).map((other) => {
    const [label, onConfirm] = [`Make ${other}`, () => change.run({ id, role: other })];
    const description = `${ROLE_WORDS[other].summary}. It takes effect at once.`;
    return {
      label,
      icon: Shield,
      onSelect: () => ask({ title: `Make ${email} ${other}?`, description, confirm: label, onConfirm }),
    };
  });
  return (
    <Menu
      label={`Actions for ${email}`}
      items={[
        ...roles,
        !own && !disabled && { label: "Reset password", icon: KeyRound, onSelect: () => ask(resetting) },
        !own && {
          ...(disabled ? { label: "Enable", icon: UserCheck } : { label: "Disable", icon: UserX, danger: true }),
          onSelect: () => change.run({ id, disabled: !disabled }),
        },
      ]}
    />
  );
}

function standing({ disabled, invited }: UserView): ReactNode {
  if (disabled) return <Badge tone="bad">Disabled</Badge>;
  return invited ? <Badge tone="warn">No password yet</Badge> : <Badge tone="good">Active</Badge>;
}

export function Users({ users }: { users: UserView[] }): ReactNode {
  const manages = useCan("settings.manage");
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<Revealed>();
  const onLink: OnLink = (email, path) => {
    setAdding(false);
    const description = "They choose their password there. It works once, within three days.";
    setSecret({
      title: `Pass this link to ${email}`,
      description,
      label: "One-time link",
      value: `${location.origin}${path}`,
    });
  };
  const add = (
    <Button small variant="primary" onClick={() => setAdding(true)}>
      <Plus /> Add user
    </Button>
  );
  return (
    <Card title="Users" aside={manages && add}>
      <Table
        label="Users"
        rows={users}
        keyOf={({ id }) => id}
        columns={[
          { title: "Name", cell: ({ name }) => <span className="font-medium">{name}</span> },
          { title: "Email", cell: ({ email }) => email },
          { title: "Role", cell: ({ role }) => ROLE_WORDS[role].label },
          { title: "Status", cell: standing },
          { title: "Last signed in", cell: ({ lastSignInAt }) => <Time at={lastSignInAt} /> },
          manages && {
            title: "Actions",
            head: null,
            right: true,
            cell: (user) => <UserActions user={user} onLink={onLink} />,
          },
        ]}
      />
      {adding && <AddUser onLink={onLink} onClose={() => setAdding(false)} />}
      {secret && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Card>
  );
}
