"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { changeSettingsAction } from "@/app/_actions/settings";
import { type Settings, settingsSchema } from "@/lib/platform/settings/schema";
import { SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Facts } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

const LABELS = {
  timeZone: "Time zone",
  maxFileMiB: "Largest file, in MiB",
  overdueHours: "Waiting too long, in hours",
};

export function GeneralForm({ settings, zones }: { settings: Settings; zones: string[] }): ReactNode {
  const form = useForm({
    schema: settingsSchema,
    initial: settings,
    action: changeSettingsAction,
    onDone: () => toast.success("The settings are saved."),
  });
  if (!useCan("settings.manage")) {
    return (
      <Facts
        facts={Object.fromEntries(
          Object.entries(LABELS).map(([key, label]) => [label, settings[key as keyof Settings]]),
        )}
      />
    );
  }
  return (
    <Form form={form} submit="Save">
      <SelectField
        label={LABELS.timeZone}
        hint="For the console, date filters and feedback files."
        choices={zones.map((zone) => ({ value: zone, label: zone }))}
        {...form.field("timeZone")}
      />
      <TextField
        label={LABELS.maxFileMiB}
        inputMode="numeric"
        hint="A larger upload is refused."
        {...form.field("maxFileMiB")}
      />
      <TextField
        label={LABELS.overdueHours}
        inputMode="numeric"
        hint="An entry not picked up by then shows on the Overview."
        {...form.field("overdueHours")}
      />
    </Form>
  );
}
