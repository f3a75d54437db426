"use client";

import { ChevronDown, UserRound, UserRoundX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { assignAlertAction, commentOnAlertAction } from "@/app/_actions/alerts";
import type { Assignee } from "@/lib/oversight/alerts/read-alerts";
import { alertComment } from "@/lib/oversight/alerts/schemas";
import { announce } from "../ui/act";
import { Button } from "../ui/button";
import { TextArea } from "../ui/fields";
import { Form } from "../ui/form";
import { Menu } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { useViewer } from "../ui/viewer";

export function AssignMenu({
  id,
  assigneeId,
  users,
}: {
  id: number;
  assigneeId?: number;
  users: Assignee[];
}): ReactNode {
  const viewer = useViewer();
  const { run, busy } = useAction(assignAlertAction, (done) => announce(done));
  const mine = (user: Assignee): boolean => user.email === viewer.email;
  const choices = users
    .filter((user) => user.id !== assigneeId)
    .toSorted((a, b) => Number(mine(b)) - Number(mine(a)))
    .map((user) => ({
      label: mine(user) ? "Me" : `${user.name} (${user.email})`,
      icon: UserRound,
      onSelect: () => run({ id, userId: user.id }),
    }));
  const nobody = !!assigneeId && { label: "Nobody", icon: UserRoundX, onSelect: () => run({ id, userId: null }) };
  const trigger = (
    <Button busy={busy}>
      Assign to <ChevronDown />
    </Button>
  );
  return <Menu items={[...choices, nobody]} trigger={trigger} />;
}

function Draft({ id, onDone }: { id: number; onDone(): void }): ReactNode {
  const form = useForm({ schema: alertComment, initial: { id, text: "" }, action: commentOnAlertAction, onDone });
  return (
    <Form form={form} submit="Add comment">
      <TextArea
        label="Comment"
        rows={3}
        hint="It goes in the audit log, and cannot be changed."
        {...form.field("text")}
      />
    </Form>
  );
}

/** Each comment starts from a fresh form. */
export function CommentForm({ id }: { id: number }): ReactNode {
  const [sent, setSent] = useState(0);
  return <Draft key={sent} id={id} onDone={() => setSent(sent + 1)} />;
}
