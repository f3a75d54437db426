import { useRouter } from "next/navigation";
import { useState } from "react";
import type { z } from "zod";
import { type FieldErrors, fieldErrors } from "@/lib/platform/errors";
import { type Action, attempt, type Failure } from "./action-result";

export interface Binding<Value> {
  value: Value;
  onChange(value: Value): void;
  onBlur?(): void;
  error?: string;
}

export interface FormState<Values> {
  values: Values;
  /** Changes several values at once. */
  update(change: (values: Values) => Values): void;
  /** Binds the field at a dotted path, such as `mailboxes.0.code`. */
  field<Value = string>(path: string): Binding<Value>;
  /** Shows the faults of the fields whose paths match, and says whether there were none. */
  check(paths: RegExp): boolean;
  submit(): Promise<void>;
  busy: boolean;
  failure?: Failure;
}

interface FormOptions<Values, Result> {
  /** The same schema that the server checks with. */
  schema: z.ZodType;
  initial: Values;
  action: Action<Values, Result>;
  onDone(result: Result, values: Values): void;
  onInvalid?(fields: FieldErrors): void;
}

function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], root);
}

function withValue<Values>(root: Values, path: string, value: unknown): Values {
  const copy = structuredClone(root);
  const keys = path.split(".");
  const last = keys.pop()!;
  ((keys.length > 0 ? valueAt(copy, keys.join(".")) : copy) as Record<string, unknown>)[last] = value;
  return copy;
}

/** A field's fault shows once it has been filled and left, and then follows each keystroke. Nothing typed is lost. */
export function useForm<Values, Result>(options: FormOptions<Values, Result>): FormState<Values> {
  const router = useRouter();
  const [values, setValues] = useState(options.initial);
  const [shown, setShown] = useState<string[]>([]);
  const [failure, setFailure] = useState<Failure>();
  const [busy, setBusy] = useState(false);
  const { error } = options.schema.safeParse(values);
  const faults = error ? fieldErrors(error) : {};

  function update(change: (values: Values) => Values): void {
    setValues(change);
    setFailure(undefined);
  }

  function check(paths: RegExp): boolean {
    const faulty = Object.keys(faults).filter((path) => paths.test(path));
    setShown((before) => [...before, ...faulty]);
    return faulty.length === 0;
  }

  async function submit(): Promise<void> {
    if (busy) return;
    if (!check(/^/)) return options.onInvalid?.(faults);
    setBusy(true);
    const result = await attempt(options.action, values);
    setBusy(false);
    if (result.ok) {
      router.refresh();
      return options.onDone(result.value, values);
    }
    setFailure(result);
    if (result.fields) options.onInvalid?.(result.fields);
  }

  const field = <Value>(path: string): Binding<Value> => ({
    value: (valueAt(values, path) ?? "") as Value,
    onChange: (value) => update((before) => withValue(before, path, value)),
    onBlur: () => valueAt(values, path) && setShown((before) => [...before, path]),
    error: failure?.fields?.[path] ?? (shown.includes(path) ? faults[path] : undefined),
  });
  return { values, update, field, check, submit, busy, failure };
}
