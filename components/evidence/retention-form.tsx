"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { changeArchiveAction } from "@/app/_actions/evidence";
import { archiveSettings } from "@/lib/oversight/evidence/schemas";
import { counted } from "@/lib/platform/words";
import { useConfirm } from "../ui/confirm";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";

export function RetentionForm({ years }: { years: number }): ReactNode {
  const confirm = useConfirm();
  const form = useForm({
    schema: archiveSettings,
    initial: { years },
    action: changeArchiveAction,
    onDone: () => toast.success("The archive’s retention is saved."),
  });

  async function submit(): Promise<void> {
    const wanted = archiveSettings.safeParse(form.values).data?.years ?? years;
    if (wanted >= years) return form.submit();
    confirm({
      title: `Keep files for only ${counted(wanted, "year")}?`,
      description: "The next purge removes the bytes of older files, and they cannot be brought back.",
      confirm: "Shorten it",
      danger: true,
      onConfirm: () => void form.submit(),
    });
  }

  return (
    <Form form={{ ...form, submit }} submit="Save">
      <TextField
        label="Years to keep a file"
        inputMode="numeric"
        hint="Counted from when it came."
        {...form.field("years")}
      />
    </Form>
  );
}
