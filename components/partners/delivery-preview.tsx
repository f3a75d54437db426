import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { previewDeliveryFormAction } from "@/app/_actions/delivery";
import { type DeliveryForm, formTrial } from "@/lib/partners/delivery-form";
import { counted } from "@/lib/platform/words";
import { attempt } from "../ui/action-result";
import { TextArea } from "../ui/fields";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";

const SAMPLE = "ORD=41007'\nOLD=1+CAFÉ TABLE+£12.50'\n";

/** Runs the form as it stands, saved or not, through the server's own converter. */
export function DeliveryPreview({ form }: { form: DeliveryForm }): ReactNode {
  const [sample, setSample] = useState(SAMPLE);
  const fault = formTrial.safeParse({ form, sample }).error?.issues[0]?.message;
  const { data } = useQuery({
    queryKey: ["delivery-preview", form, sample],
    queryFn: () => attempt(previewDeliveryFormAction, { form, sample }),
    enabled: !fault,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const problem = fault ?? (data?.ok ? data.value.misfit : data?.message);
  const preview = !problem && data?.ok ? data.value : undefined;
  const size = preview && `${counted(preview.size, "byte")}${form.zip ? ", before it is zipped" : ""}`;
  return (
    <Card title="Preview" aside={<span className="text-xs text-soft">{size}</span>} padded>
      <TextArea
        label="Sample text"
        hint="Type or paste some of what this mailbox receives. It is not kept."
        rows={4}
        className="font-mono text-xs"
        value={sample}
        onChange={setSample}
      />
      {problem && <Notice tone="warn">{problem}</Notice>}
      <ol aria-label="Delivered bytes" className="grid grid-cols-1 gap-2 font-mono text-xs">
        {preview?.rows.map(({ hex, text }, at) => (
          <li key={at} className="rounded bg-page px-2 py-1">
            <p className="wrap-anywhere whitespace-pre-wrap">{text}</p>
            <p className="text-soft">{hex}</p>
          </li>
        ))}
      </ol>
    </Card>
  );
}
