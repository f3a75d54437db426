"use client";

import type { ReactNode } from "react";
import { routeByHandAction } from "@/app/_actions/mail";
import type { HoldView } from "@/lib/mail/holds/list-holds";
import { releaseWarning } from "@/lib/mail/holds/reasons";
import { byHand } from "@/lib/mail/holds/schemas";
import type { Routing } from "@/lib/mail/routing/route-parts";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { Dialog } from "../ui/dialog";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";

export function RouteDialog({
  hold,
  onRouted,
  onClose,
}: {
  hold: HoldView;
  onRouted(routing: Routing): void;
  onClose(): void;
}): ReactNode {
  const form = useForm({
    schema: byHand,
    initial: { id: hold.id, to: "" },
    action: routeByHandAction,
    onDone: onRouted,
  });
  const description = `It goes to the mailbox that you choose, whatever it says itself. ${releaseWarning(hold.code) ?? ""}`;
  return (
    <Dialog title="Route by hand" description={description} onClose={onClose}>
      <Form form={form} submit="Deliver">
        <MailboxSelect label="Deliver to" mailboxes={useMailboxChoices()} {...form.field("to")} />
      </Form>
    </Dialog>
  );
}
