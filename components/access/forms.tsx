"use client";

import type { ReactNode } from "react";
import { changeOwnPasswordAction, choosePasswordAction, createFirstAdminAction } from "@/app/_actions/access";
import { chosenPassword, credentials, firstAdmin, passwordChange } from "@/lib/platform/access/schemas";
import type { Action } from "../ui/action-result";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { type Binding, useForm } from "../ui/use-form";
import { signInWith } from "./sign-in";

function NewPassword({ label = "Password", ...binding }: Binding<string> & { label?: string }): ReactNode {
  return (
    <TextField label={label} type="password" autoComplete="new-password" hint="At least 8 characters." {...binding} />
  );
}

/** Runs an action that sets a password, and then signs in with it. */
function thenSignIn<Values extends { email: string; password: string }>(
  action: Action<Values, unknown>,
): Action<Values, null> {
  return async (values) => {
    const result = await action(values);
    return result.ok ? signInWith(values) : result;
  };
}

const enter = (): void => location.assign("/");

export function SignInForm({ next }: { next: string }): ReactNode {
  const initial = { email: "", password: "" };
  const form = useForm({ schema: credentials, initial, action: signInWith, onDone: () => location.assign(next) });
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

export function ChoosePasswordForm({ secret, email }: { secret: string; email: string }): ReactNode {
  const initial = { secret, email, password: "" };
  const form = useForm({
    schema: chosenPassword,
    initial,
    action: thenSignIn<typeof initial>(choosePasswordAction),
    onDone: enter,
  });
  return (
    <Form form={form} submit="Save and sign in">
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
      <TextField label="Current password" type="password" autoComplete="current-password" {...form.field("current")} />
      <NewPassword label="New password" {...form.field("password")} />
    </Form>
  );
}
