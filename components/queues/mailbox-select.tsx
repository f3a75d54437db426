"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { MailboxChoice } from "@/lib/partners/read-partners";
import { fetchJson } from "../ui/fetch-json";
import { SelectField } from "../ui/fields";
import type { Binding } from "../ui/use-form";

export function useMailboxChoices(): MailboxChoice[] {
  const queryFn = (): Promise<MailboxChoice[]> => fetchJson("/api/console/mailboxes");
  return useQuery({ queryKey: ["mailboxes"], queryFn }).data ?? [];
}

interface MailboxSelectProps extends Binding<string> {
  label: string;
  hint?: string;
  /** The words for choosing none. */
  blank?: string;
  mailboxes: MailboxChoice[];
}

export function MailboxSelect({ blank = "Choose a mailbox", mailboxes, ...field }: MailboxSelectProps): ReactNode {
  const choices = mailboxes.map(({ code, partner }) => ({ value: code, label: `${code} · ${partner}` }));
  return (
    <SelectField
      choices={[{ value: "", label: blank }, ...choices]}
      {...field}
      error={field.error && !field.value ? "Choose a mailbox." : field.error}
    />
  );
}
