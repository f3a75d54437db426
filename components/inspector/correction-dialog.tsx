import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { correctFileAction, previewCorrectionAction } from "@/app/_actions/documents";
import { type Change, correction } from "@/lib/mail/corrections/schemas";
import { counted } from "@/lib/platform/words";
import { attempt } from "../ui/action-result";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";
import { useForm } from "../ui/use-form";
import { Difference } from "./difference";

function ErrorsLeft({ errors }: { errors?: string[] }): ReactNode {
  if (!errors) return <Notice tone="info">It is large, so it will be checked again once it is sent.</Notice>;
  if (errors.length === 0) return <Notice tone="good">The corrected file has no errors.</Notice>;
  return (
    <Notice tone="warn">
      It would still have {counted(errors.length, "error")}. {errors[0]}
    </Notice>
  );
}

export function CorrectionDialog({
  id,
  changes,
  onClose,
}: {
  id: number;
  changes: Change[];
  onClose(): void;
}): ReactNode {
  const router = useRouter();
  const { data: preview } = useQuery({
    queryKey: ["correction", id, changes],
    queryFn: () => attempt(previewCorrectionAction, { id, changes }),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const form = useForm({
    schema: correction,
    initial: { id, changes, reason: "" },
    action: correctFileAction,
    onDone({ fileId, held }) {
      toast(held.length > 0 ? `The correction is held. ${held[0]!.reason}` : `Sent the correction as file ${fileId}.`);
      router.push(pathTo.file(fileId));
    },
  });
  return (
    <Dialog
      wide
      title="Correct and resend"
      description="This sends a new file in the original sender's name. The original is kept as it is."
      onClose={onClose}
    >
      {!preview && <p className="text-soft">Working out the difference…</p>}
      {preview?.ok === false && <Notice tone="bad">{preview.message}</Notice>}
      {preview?.ok && (
        <Form form={form} submit="Send the correction" actions={<Button onClick={onClose}>Cancel</Button>}>
          <Difference changes={preview.value.changes} />
          <ErrorsLeft errors={preview.value.errorsLeft} />
          {preview.value.effects.length > 0 && <p>{preview.value.effects.join(" ")}</p>}
          <TextField label="Reason" hint="It goes on both files' timelines." autoFocus {...form.field("reason")} />
        </Form>
      )}
    </Dialog>
  );
}
