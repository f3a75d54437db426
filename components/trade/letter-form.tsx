"use client";

import { X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { z } from "zod";
import type { Sent } from "@/lib/trade/answer/post-letter";
import { SYNTAXES, type Syntax } from "@/lib/trade/words";
import { announce } from "../ui/act";
import { type Action, attempt } from "../ui/action-result";
import { Button } from "../ui/button";
import { type Choice, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";
import type { Column } from "../ui/table";
import { type Binding, type FormState, useForm } from "../ui/use-form";
import { Preview } from "./preview";

interface LetterFormProps<Values> {
  schema: z.ZodType;
  initial: Values;
  action: Action<Values, Sent>;
  children(form: FormState<Values>): ReactNode;
}

function whereAfter({ orderId, returnId, fileId, documents }: Sent): string {
  if (documents[0]?.kind === "price-list") return "/trade/catalogue";
  return orderId ? pathTo.tradeOrder(orderId) : returnId ? pathTo.tradeReturn(returnId) : pathTo.file(fileId!);
}

/** Every one of the desk's forms: fill in, preview, send. */
export function LetterForm<Values extends object>({
  schema,
  initial,
  action,
  children,
}: LetterFormProps<Values>): ReactNode {
  const router = useRouter();
  const [shown, setShown] = useState<{ sent: Sent; values: Values; busy?: boolean; failure?: string }>();
  const form = useForm({
    schema,
    initial,
    action: (values) => action({ ...values, preview: true }),
    onDone: (sent, values) => setShown({ sent, values }),
  });
  if (!shown) {
    const { error } = form.field("lines");
    return (
      <Form form={form} submit="Preview">
        {children(form)}
        {error && !form.failure && <Notice tone="bad">{error}</Notice>}
      </Form>
    );
  }

  const send = async (): Promise<void> => {
    setShown({ ...shown, busy: true, failure: undefined });
    const result = await attempt(action, shown.values);
    if (!result.ok) return setShown({ ...shown, failure: result.message });
    announce(result.value);
    router.push(whereAfter(result.value));
  };
  return <Preview {...shown} busy={!!shown.busy} onBack={() => setShown(undefined)} onSend={() => void send()} />;
}

type Fields = Pick<FormState<unknown>, "field">;

interface CellOptions {
  /** A class for its width. */
  width?: string;
  choices?: Choice[];
  type?: "date";
  placeholder?: string;
  /** Whether the row has this field. */
  when?(at: number): boolean;
}

/** Makes the columns of a table whose rows are the places in one of a form's lists. */
export function columnsFor(
  form: Fields,
  list: string,
  noun = "line",
): (title: string, name: string, options?: CellOptions) => Column<number> {
  return (title, name, { width = "w-24", choices, when, ...input } = {}) => ({
    title,
    cell: (at) => {
      const props = { label: `${title}, ${noun} ${at + 1}`, hideLabel: true, ...form.field(`${list}.${at}.${name}`) };
      if (when && !when(at)) return null;
      return (
        <div className={`${width} whitespace-normal`}>
          {choices ? <SelectField choices={choices} {...props} /> : <TextField {...input} {...props} />}
        </div>
      );
    },
  });
}

export function RemoveButton({ label, list, at }: { label: string; list: Binding<unknown[]>; at: number }): ReactNode {
  return (
    <Button
      small
      variant="quiet"
      aria-label={`Remove ${label}`}
      onClick={() => list.onChange(list.value.toSpliced(at, 1))}
    >
      <X />
    </Button>
  );
}

export function removeColumn(form: Fields, list: string, noun = "line"): Column<number> {
  return {
    title: "Remove",
    head: null,
    right: true,
    cell: (at) => <RemoveButton label={`${noun} ${at + 1}`} list={form.field<unknown[]>(list)} at={at} />,
  };
}

export const placesIn = (list: readonly unknown[] = []): number[] => [...list.keys()];

export function SyntaxField({ form, among }: { form: Fields; among: Syntax[] }): ReactNode {
  return (
    <SelectField
      label="Syntax"
      choices={among.map((value) => ({ value, label: SYNTAXES[value] }))}
      {...form.field("format")}
    />
  );
}
