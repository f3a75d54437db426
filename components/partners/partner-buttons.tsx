"use client";

import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { resetMailboxPasswordAction, setSuspendedAction } from "@/app/_actions/partners";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { SecretDialog } from "../ui/secret";
import { useAction } from "../ui/use-action";

export function SuspendButton({ id, name, suspended }: { id: number; name: string; suspended: boolean }): ReactNode {
  const ask = useConfirm();
  const { run, busy } = useAction(setSuspendedAction);
  const toggle = (): void => run({ id, suspended: !suspended });
  const question = {
    title: `Suspend ${name}?`,
    description: "New files from it and to it are held until you resume it. What is already in its queues stays there.",
    confirm: "Suspend",
    danger: true,
    onConfirm: toggle,
  };
  return (
    <Button busy={busy} onClick={suspended ? toggle : () => ask(question)}>
      {suspended ? "Resume" : "Suspend"}
    </Button>
  );
}

export function NewPasswordButton({ mailbox }: { mailbox: string }): ReactNode {
  const ask = useConfirm();
  const [password, setPassword] = useState<string>();
  const { run, busy } = useAction(resetMailboxPasswordAction, setPassword);
  const question = {
    title: `Replace the password of ${mailbox}?`,
    description: "The old one stops working at once.",
    confirm: "Replace password",
    danger: true,
    onConfirm: () => run({ mailbox }),
  };
  const secret = { title: "New password", description: "Pass it to the partner.", label: `Password for ${mailbox}` };
  return (
    <>
      <Button small busy={busy} onClick={() => ask(question)}>
        <KeyRound /> New password
      </Button>
      {password && <SecretDialog secret={{ ...secret, value: password }} onClose={() => setPassword(undefined)} />}
    </>
  );
}
