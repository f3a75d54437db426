"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { changeStationAction } from "@/app/_actions/as2";
import type { As2Setup } from "@/lib/partners/as2/read-setup";
import { stationSchema } from "@/lib/partners/as2/schemas";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Facts } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

const LABELS = {
  id: "The hub’s AS2 ID",
  url: "Address for partners",
  maxMessageMiB: "Largest file, in MiB",
  warnDays: "Warn of expiry, in days",
};

export function StationForm({ station: { effectiveUrl, ...station } }: Pick<As2Setup, "station">): ReactNode {
  const form = useForm({
    schema: stationSchema,
    initial: station,
    action: changeStationAction,
    onDone: () => toast.success("The settings are saved."),
  });
  if (!useCan("settings.manage")) {
    const shown = { ...station, url: effectiveUrl };
    const facts = Object.entries(LABELS).map(([name, label]) => [label, shown[name as keyof typeof LABELS]]);
    return <Facts facts={Object.fromEntries(facts)} />;
  }
  return (
    <Form form={form} submit="Save">
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField label={LABELS.id} hint="A message to this ID is routed from its data." {...form.field("id")} />
        <TextField
          label={LABELS.url}
          placeholder={effectiveUrl}
          hint="Where they post messages and asynchronous receipts."
          {...form.field("url")}
        />
        <TextField
          label={LABELS.maxMessageMiB}
          inputMode="numeric"
          hint="In either direction, and after decompression."
          {...form.field("maxMessageMiB")}
        />
        <TextField
          label={LABELS.warnDays}
          inputMode="numeric"
          hint="For the hub’s certificates and partners’."
          {...form.field("warnDays")}
        />
      </div>
    </Form>
  );
}
