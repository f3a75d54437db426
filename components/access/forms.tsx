"use client";

import { type ReactNode, useState } from "react";
import { changeOwnPasswordAction, choosePasswordAction, createFirstAdminAction } from "@/app/_actions/access";
import {
  chosenPassword,
  CODE_NEEDED,
  codedCredentials,
  credentials,
  firstAdmin,
  passwordChange,
} from "@/lib/platform/access/schemas";
import type { Action } from "../ui/action-result";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { type Binding, useForm } from "../ui/use-form";
import { type Given, signInWith } from "./sign-in";

function NewPassword({ label = "Password", ...binding }: Binding<string> & { label?: string }): ReactNode {
  return (
    <TextField label={label} type="password" autoComplete="new-password" hint="At least 8 characters." {...binding} />
  );
}

export function CurrentPassword(binding: Binding<string>): ReactNode {
  return <TextField label="Current password" type="password" autoComplete="current-password" {...binding} />;
}

export function CodeField(props: Binding<string> & { hint?: string; autoFocus?: boolean }): ReactNode {
  const hint = "The six digits in your authenticator app, or one of your recovery codes.";
  return <TextField label="Code" name="code" autoComplete="one-time-code" spellCheck={false} hint={hint} {...props} />;
}

/** Runs an action that sets a password, and then signs in with it. */
function thenSignIn<Values extends Given>(action: Action<Values, unknown>): Action<Values, null> {
  return async (values) => {
    const result = await action(values);
    return result.ok ? signInWith(values) : result;
  };
}

const enter = (): void => location.assign("/");

export function SignInForm({ next }: { next: string }): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const form = useForm({
    schema: needsCode ? codedCredentials : credentials,
    initial: { email: "", password: "", code: "" },
    async action(given) {
      const result = await signInWith(given);
      if (!result.ok && result.message === CODE_NEEDED) return { ok: true, value: false } as const;
      return result.ok ? ({ ok: true, value: true } as const) : result;
    },
    onDone: (entered: boolean) => (entered ? location.assign(next) : setNeedsCode(true)),
  });
  return (
    <Form form={form} submit="Sign in">
      <TextField label="Email" name="email" type="email" autoComplete="username" autoFocus {...form.field("email")} />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        {...form.field("password")}
      />
      {needsCode && <CodeField autoFocus {...form.field("code")} />}
    </Form>
  );
}

export function FirstAdminForm({ secret }: { secret: string }): ReactNode {
  const initial = { secret, name: "", email: "", password: "" };
  const form = useForm({
    schema: firstAdmin,
    initial,
    action: thenSignIn<typeof initial>(createFirstAdminAction),
    onDone: enter,
  });
  return (
    <Form form={form} submit="Create admin">
      <TextField label="Your name" autoComplete="name" autoFocus {...form.field("name")} />
      <TextField label="Email" type="email" autoComplete="username" {...form.field("email")} />
      <NewPassword {...form.field("password")} />
    </Form>
  );
}

/** The link only sets a password. A user with two-step sign-in must then sign in, and give a code as ever. */
export function ChoosePasswordForm(props: { secret: string; email: string; twoStep: boolean }): ReactNode {
  const { secret, email, twoStep } = props;
  const initial = { secret, email, password: "" };
  const form = useForm<typeof initial, unknown>({
    schema: chosenPassword,
    initial,
    action: twoStep ? choosePasswordAction : thenSignIn<typeof initial>(choosePasswordAction),
    onDone: enter,
  });
  return (
    <Form form={form} submit={twoStep ? "Save and go to sign-in" : "Save and sign in"}>
      <TextField label="Email" type="email" autoComplete="username" readOnly {...form.field("email")} />
      <NewPassword {...form.field("password")} />
    </Form>
  );
}

export function ChangePasswordForm(): ReactNode {
  const initial = { current: "", password: "" };
  const form = useForm({
    schema: passwordChange,
    initial,
    action: changeOwnPasswordAction,
    onDone: () => location.assign("/sign-in"),
  });
  return (
    <Form form={form} submit="Change password">
      <CurrentPassword {...form.field("current")} />
      <NewPassword label="New password" {...form.field("password")} />
    </Form>
  );
}
