"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import type { FormState } from "./use-form";

interface FormProps {
  form: Pick<FormState<unknown>, "submit" | "busy" | "failure">;
  /** The words on its button. */
  submit: string;
  /** Other buttons, shown before it. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Form({ form, submit, actions, children }: FormProps): ReactNode {
  const { failure } = form;
  const saidAtItsField = Object.values(failure?.fields ?? {}).includes(failure?.message ?? "");
  return (
    <form
      method="post"
      noValidate
      className="group/form grid gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        const element = event.currentTarget;
        const focusFault = (): void => element.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
        void form.submit().then(() => requestAnimationFrame(focusFault));
      }}
    >
      {children}
      {failure && (
        <div className={saidAtItsField ? "group-has-aria-invalid/form:sr-only" : undefined}>
          <Notice tone="bad">{failure.message}</Notice>
        </div>
      )}
      <div className="flex flex-wrap justify-end gap-2">
        {actions}
        <Button type="submit" variant="primary" busy={form.busy}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
