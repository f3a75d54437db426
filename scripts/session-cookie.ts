import type { RunningHub } from "./running-hub";

const cookiesOf = (response: Response): string =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

/** Signs in without a browser, and returns the Cookie header of the session. */
export async function sessionCookie(hub: RunningHub, email: string, password: string): Promise<string> {
  const form = await fetch(`${hub.url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...((await form.json()) as object), email, password, json: "true" });
  const init = { method: "POST", body, headers: { cookie: cookiesOf(form) } };
  const cookie = cookiesOf(await fetch(`${hub.url}/api/auth/callback/credentials`, init));
  if (!cookie.includes(".session=")) throw new Error(`Could not sign in:\n${hub.output}`);
  return cookie;
}
