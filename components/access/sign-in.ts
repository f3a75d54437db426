import { signIn, signOut } from "next-auth/react";
import { type ActionResult, UNREACHABLE } from "../ui/action-result";

export interface Given {
  email: string;
  password: string;
  code?: string;
}

/** next-auth's own redirect could change `localhost` to `127.0.0.1` and lose the cookie, so callers navigate. */
export async function signInWith({ email, password, code }: Given): Promise<ActionResult<null>> {
  const given = { email, password, ...(code && { code }) };
  const result = await signIn("credentials", { ...given, redirect: false, callbackUrl: "/" });
  if (result?.ok && !result.error) return { ok: true, value: null };
  return { ok: false, code: "unauthenticated", message: result?.error ?? UNREACHABLE };
}

export function leave(): void {
  void signOut({ redirect: false }).then(() => location.assign("/sign-in"));
}
