"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { changeTranslationSettingsAction, uploadTranslateTableAction } from "@/app/_actions/delivery";
import { NEW_LINES, tableUpload, type TranslationSettings, translationSettings } from "@/lib/partners/delivery-form";
import { DropZone } from "../ui/drop-zone";
import { type Choice, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Facts } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

const LABELS = { defaultTable: "Default table", newLine: "A line feed in EBCDIC" };

/** Enough for the form to see that a file is too large. */
const BYTES_READ = 70_000;

export function TranslationForm({
  settings,
  choices,
}: {
  settings: TranslationSettings;
  choices: Choice[];
}): ReactNode {
  const form = useForm({
    schema: translationSettings,
    initial: settings,
    action: changeTranslationSettingsAction,
    onDone: () => toast.success("The settings are saved."),
  });
  if (!useCan("settings.manage")) {
    const table = choices.find(({ value }) => value === settings.defaultTable)?.label;
    return <Facts facts={{ [LABELS.defaultTable]: table, [LABELS.newLine]: NEW_LINES[settings.newLine] }} />;
  }
  return (
    <Form form={form} submit="Save">
      <SelectField
        label={LABELS.defaultTable}
        hint="For delivery forms that ask for the default, and for converting EBCDIC from a sender with no page of its own."
        choices={choices}
        {...form.field("defaultTable")}
      />
      <SelectField
        label={LABELS.newLine}
        hint="The byte that the built-in code pages write. Both are read as the end of a line."
        choices={Object.entries(NEW_LINES).map(([value, label]) => ({ value, label }))}
        {...form.field("newLine")}
      />
    </Form>
  );
}

export function TableUpload({ taken }: { taken: string[] }): ReactNode {
  const blank = { name: "", content: "" };
  const [filename, setFilename] = useState<string>();
  const form = useForm({
    schema: tableUpload,
    initial: blank,
    action: uploadTranslateTableAction,
    onDone(_, { name }) {
      toast.success(`Translate table ${name.toUpperCase()} is ready to use.`);
      setFilename(undefined);
      form.update(() => blank);
    },
  });

  async function choose(file: File): Promise<void> {
    const bytes = new Uint8Array(await file.slice(0, BYTES_READ).arrayBuffer());
    const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    setFilename(file.name);
    form.update(({ name }) => ({ name: name || file.name.replace(/\..*/, "").toUpperCase().slice(0, 16), content }));
  }

  const replaces = taken.includes(form.values.name.trim().toUpperCase());
  const fault = !form.failure && form.field("content").error;
  return (
    <Form form={form} submit={replaces ? "Replace the table" : "Upload"}>
      <DropZone
        compact
        title={filename ?? "Drop a table, or choose one"}
        hint="The byte to send for each of the 256 bytes of Windows-1252: raw, or as text in hex."
        onFiles={([file]) => file && void choose(file)}
      />
      {fault && <p className="text-xs text-bad">{fault}</p>}
      <TextField
        label="Name"
        hint={replaces && "There is a table of this name. Every form that uses it will use the new one."}
        {...form.field("name")}
      />
    </Form>
  );
}
