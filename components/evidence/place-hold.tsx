"use client";

import { Scale } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { placeLegalHoldAction } from "@/app/_actions/evidence";
import { newLegalHold, type Subject } from "@/lib/oversight/evidence/schemas";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

const OF_ORDER = "Every file of this order, and any still to come, stays";

const KEPT: Record<Subject["kind"], string> = {
  file: "This file, with its corrections and receipts, stays",
  order: OF_ORDER,
  cpsOrder: OF_ORDER,
  partner: "Every file to or from this partner, and any still to come, stays",
};

function HoldDialog({ subject, onClose }: { subject: Subject; onClose(): void }): ReactNode {
  const form = useForm({
    schema: newLegalHold,
    initial: { ...subject, reason: "" },
    action: placeLegalHoldAction,
    onDone() {
      toast.success("The legal hold is in place.");
      onClose();
    },
  });
  const description = `${KEPT[subject.kind]} in the archive until the hold is released. Deliveries go on as usual.`;
  return (
    <Dialog title="Place a legal hold" description={description} onClose={onClose}>
      <Form form={form} submit="Place the hold">
        <TextField
          label="Reason"
          hint="Such as the name of the case. It goes in the audit log."
          autoFocus
          {...form.field("reason")}
        />
      </Form>
    </Dialog>
  );
}

export function PlaceLegalHold(subject: Subject): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan("archive.manage")) return null;
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <Scale /> Legal hold
      </Button>
      {open && <HoldDialog subject={subject} onClose={() => setOpen(false)} />}
    </>
  );
}
