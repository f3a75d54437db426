"use client";

import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { deleteAllEntriesAction } from "@/app/_actions/mail";
import type { MailboxSummary } from "@/lib/mail/queues/list-mailboxes";
import { counted } from "@/lib/platform/words";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { useAction } from "../ui/use-action";

export function DeleteAll({ mailbox: { code, pending, newest } }: { mailbox: MailboxSummary }): ReactNode {
  const ask = useConfirm();
  const { run, busy } = useAction(deleteAllEntriesAction, ({ deleted }) => {
    toast.success(`${counted(deleted, "entry", "entries")} deleted.`);
  });
  if (newest === null) return null;
  const question = {
    title: `Delete ${counted(pending, "pending entry", "pending entries")} from ${code}?`,
    description: "This is the whole queue, whatever the filters show. Entries can be reloaded from the done log.",
    confirm: "Delete all",
    danger: true,
    onConfirm: () => run({ mailbox: code, upTo: newest }),
  };
  return (
    <Button busy={busy} onClick={() => ask(question)}>
      <Trash2 /> Delete all
    </Button>
  );
}
