"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { deleteProfileAction } from "@/app/_actions/documents";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { useAction } from "../ui/use-action";
import { pathToProfile } from "./rule-words";

export function DeleteProfile({ id, name }: { id: string; name: string }): ReactNode {
  const router = useRouter();
  const ask = useConfirm();
  const { run, busy } = useAction(deleteProfileAction, () => router.push(pathToProfile()));
  const question = {
    title: `Delete ${name}?`,
    description: "Files that were checked under it keep their findings.",
    confirm: "Delete",
    danger: true,
    onConfirm: () => run({ id }),
  };
  return (
    <Button busy={busy} onClick={() => ask(question)}>
      Delete
    </Button>
  );
}
