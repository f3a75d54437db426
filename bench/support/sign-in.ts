import { randomUUID } from "node:crypto";
import type { RunningHub } from "@/scripts/running-hub";
import { PASSWORD } from "./rig";

const cookiesOf = (response: Response): string =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

/** Adds a desk user, and returns the Cookie header of their session. */
export async function signIn(hub: RunningHub): Promise<string> {
  const email = `${randomUUID()}@example.com`;
  await hub.run(["user", "add", email, "--role", "desk", "--password-stdin"], { input: PASSWORD });
  const form = await fetch(`${hub.url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...((await form.json()) as object), email, password: PASSWORD, json: "true" });
  const init = { method: "POST", body, headers: { cookie: cookiesOf(form) } };
  const cookie = cookiesOf(await fetch(`${hub.url}/api/auth/callback/credentials`, init));
  if (!cookie.includes(".session=")) throw new Error(`Could not sign in:\n${hub.output}`);
  return cookie;
}
