"use client";

import clsx from "clsx";
import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useId, useRef } from "react";
import type { Binding } from "./use-form";

interface Labels {
  label: string;
  hint?: ReactNode;
  /** For rows of fields under one heading. */
  hideLabel?: boolean;
}

type FieldProps<Tag extends "input" | "select" | "textarea"> = Labels &
  Binding<string> &
  Omit<ComponentProps<Tag>, "value" | "onChange" | "onBlur">;

interface ControlProps {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

function Field(props: Labels & { error?: string; children(control: ControlProps): ReactNode }): ReactNode {
  const { label, hint, hideLabel, error } = props;
  const id = useId();
  const note = error ?? hint;
  return (
    <div className="grid min-w-0 content-start gap-1">
      <label htmlFor={id} className={clsx("font-medium", hideLabel && "sr-only")}>
        {label}
      </label>
      {props.children({ id, "aria-invalid": !!error, "aria-describedby": note ? `${id}-note` : undefined })}
      {note && (
        <p id={`${id}-note`} className={clsx("text-xs", error ? "text-bad" : "text-soft")}>
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  hideLabel,
  error,
  onChange,
  className,
  ...props
}: FieldProps<"input">): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  // A quick typist or a password manager may fill it before the page's script has loaded.
  const catchUp = useEffectEvent(() => {
    if (input.current && input.current.value !== String(props.value)) onChange(input.current.value);
  });
  useEffect(() => catchUp(), []);
  return (
    <Field {...{ label, hint, hideLabel, error }}>
      {(control) => (
        <input
          ref={input}
          autoComplete="off"
          className={clsx("control", className)}
          onChange={(event) => onChange(event.target.value)}
          {...control}
          {...props}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, hint, error, onChange, className, ...props }: FieldProps<"textarea">): ReactNode {
  return (
    <Field {...{ label, hint, error }}>
      {(control) => (
        <textarea
          className={clsx("control py-1.5", className)}
          onChange={(event) => onChange(event.target.value)}
          {...control}
          {...props}
        />
      )}
    </Field>
  );
}

export interface Choice {
  value: string;
  label: string;
}

export function Options({ choices }: { choices: Choice[] }): ReactNode {
  return choices.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

export function SelectField(props: FieldProps<"select"> & { choices: Choice[] }): ReactNode {
  const { label, hint, hideLabel, error, onChange, choices, ...rest } = props;
  return (
    <Field {...{ label, hint, hideLabel, error }}>
      {(control) => (
        <select className="control px-1.5" onChange={(event) => onChange(event.target.value)} {...control} {...rest}>
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, hint, value, onChange }: Labels & Binding<boolean>): ReactNode {
  return (
    <label className="flex items-start gap-2">
      <input type="checkbox" className="mt-0.5 shrink-0" checked={value} onChange={() => onChange(!value)} />
      <span>
        <span className="font-medium">{label}</span>
        {hint && <span className="block text-xs text-soft">{hint}</span>}
      </span>
    </label>
  );
}
