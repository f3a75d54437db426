"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addUserAction } from "@/app/_actions/access";
import type { Role } from "@/lib/platform/access/roles";
import { newUser } from "@/lib/platform/access/schemas";
import type { UserView } from "@/lib/platform/access/users";
import { type OnLink, UserActions } from "../access/user-actions";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { type Revealed, SecretDialog } from "../ui/secret";
import { Table } from "../ui/table";
import { useForm } from "../ui/use-form";
import { Time, useCan } from "../ui/viewer";
import { RoleFields, roleLabel } from "./role-field";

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
        <RoleFields form={form} />
      </Form>
    </Dialog>
  );
}

function standing({ disabled, hasPassword, sso }: UserView): ReactNode {
  if (disabled) return <Badge tone="bad">Disabled</Badge>;
  return hasPassword || sso ? <Badge tone="good">Active</Badge> : <Badge tone="warn">No password yet</Badge>;
}

function waysIn({ hasPassword, twoStep, sso }: UserView): string {
  const password = hasPassword && (twoStep ? "Password and code" : "Password");
  return [password, sso && "Single sign-on"].filter(Boolean).join(" · ");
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
          { title: "Role", cell: ({ role, partner }) => roleLabel(role, partner?.name) },
          { title: "Status", cell: standing },
          { title: "Signs in with", cell: waysIn, wraps: true },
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
