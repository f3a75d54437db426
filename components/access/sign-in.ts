import { signIn } from "next-auth/react";
import { type ActionResult, UNREACHABLE } from "../ui/action-result";

/** next-auth's own redirect could change `localhost` to `127.0.0.1` and lose the cookie, so callers navigate. */
export async function signInWith(given: { email: string; password: string }): Promise<ActionResult<null>> {
  const result = await signIn("credentials", {
    email: given.email,
    password: given.password,
    redirect: false,
    callbackUrl: "/",
  });
  if (result?.ok && !result.error) return { ok: true, value: null };
  return { ok: false, code: "unauthenticated", message: result?.error ?? UNREACHABLE };
}
