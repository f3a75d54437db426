"use client";

import { Pause, Pencil, Play, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addQueueAction, editQueueAction, holdQueueAction, removeQueueAction } from "@/app/_actions/links";
import type { QueueView } from "@/lib/links/queues";
import { DEFAULT_QUEUE, queueInput } from "@/lib/links/schemas";
import { formatCount, formatSize } from "@/lib/platform/words";
import { Act } from "../ui/act";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { Menu } from "../ui/menu";
import { Table } from "../ui/table";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

function QueueDialog({ queue, onClose }: { queue?: QueueView; onClose(): void }): ReactNode {
  const { name, width, priority, kibPerSecond } = queue ?? { ...queueInput.parse({ name: DEFAULT_QUEUE }), name: "" };
  const form = useForm({
    schema: queueInput,
    initial: { name, width, priority, kibPerSecond },
    action: (values) => (queue ? editQueueAction({ id: queue.id, queue: values }) : addQueueAction(values)),
    onDone: onClose,
  });
  return (
    <Dialog
      title={queue ? `Edit ${name}` : "Add a queue"}
      description="Each link's transfers wait in one queue."
      onClose={onClose}
    >
      <Form form={form} submit={queue ? "Save changes" : "Add the queue"}>
        <TextField label="Name" {...form.field("name")} />
        <TextField
          label="Width"
          hint="How many transfers may run at once."
          inputMode="numeric"
          {...form.field("width")}
        />
        <TextField
          label="Priority"
          hint="1 to 9. The highest goes first when the workers are busy."
          inputMode="numeric"
          {...form.field("priority")}
        />
        <TextField
          label="Bandwidth cap, in KiB a second"
          hint="Shared by its transfers. 0 is no cap."
          inputMode="numeric"
          {...form.field("kibPerSecond")}
        />
      </Form>
    </Dialog>
  );
}

export function AddQueue(): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan("links.manage")) return null;
  return (
    <>
      <Button variant="primary" onClick={() => setOpen(true)}>
        <Plus /> Add a queue
      </Button>
      {open && <QueueDialog onClose={() => setOpen(false)} />}
    </>
  );
}

export function QueueTable({ queues }: { queues: QueueView[] }): ReactNode {
  const [manages, ask] = [useCan("links.manage"), useConfirm()];
  const [editing, setEditing] = useState<QueueView>();
  const remove = useAction(removeQueueAction);
  const askToRemove = ({ id, name }: QueueView): void =>
    ask({
      title: `Remove ${name}?`,
      description: "No link uses it.",
      confirm: "Remove",
      danger: true,
      onConfirm: () => remove.run({ id }),
    });
  const actions = (queue: QueueView): ReactNode => (
    <div className="flex justify-end gap-1">
      <Act
        small
        needs="transfers.work"
        action={holdQueueAction}
        input={{ id: queue.id, held: !queue.held }}
        done={`${queue.name} is ${queue.held ? "released" : "held"}`}
      >
        {queue.held ? "Release" : "Hold"}
      </Act>
      <Menu
        label={`Actions for ${queue.name}`}
        items={[
          manages && { label: "Edit", icon: Pencil, onSelect: () => setEditing(queue) },
          manages &&
            queue.links === 0 &&
            queue.name !== DEFAULT_QUEUE && {
              label: "Remove",
              icon: Trash2,
              danger: true,
              onSelect: () => askToRemove(queue),
            },
        ]}
      />
    </div>
  );
  return (
    <>
      <Table
        label="Queues"
        rows={queues}
        keyOf={({ id }) => id}
        columns={[
          { title: "Queue", cell: ({ id, name }) => <Link href={withQuery("/transfers", { queue: id })}>{name}</Link> },
          {
            title: "State",
            cell: ({ held }) => (
              <Badge tone={held ? "warn" : "good"} icon={held ? Pause : Play}>
                {held ? "Held" : "Open"}
              </Badge>
            ),
          },
          { title: "Running", right: true, cell: ({ running, width }) => `${running} of ${width}` },
          { title: "Waiting", right: true, cell: ({ waiting }) => formatCount(waiting) },
          { title: "Priority", right: true, cell: ({ priority }) => priority },
          {
            title: "Cap",
            right: true,
            cell: ({ kibPerSecond }) => (kibPerSecond ? `${formatSize(kibPerSecond * 1024)}/s` : "None"),
          },
          { title: "Links", right: true, cell: ({ links }) => links },
          { title: "Actions", head: null, cell: actions },
        ]}
      />
      {editing && <QueueDialog queue={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
