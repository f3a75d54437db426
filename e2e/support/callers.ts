import { sessionCookie } from "../../scripts/session-cookie";
import { expect, PASSWORD, post } from "./fixtures";

/** Makes plain requests, with a session's cookie or a token or neither. */
export function caller(hub, headers = {}) {
  const request = (path, init = {}) =>
    fetch(hub.url + path, { redirect: "manual", ...init, headers: { origin: hub.url, ...headers, ...init.headers } });
  const act = async (id, input) => {
    const init = { method: "POST", headers: { "next-action": id }, body: JSON.stringify([input]) };
    return (await request("/account", init)).text();
  };
  return { request, act };
}

export async function signedIn(hub, email) {
  return caller(hub, { cookie: await sessionCookie(hub, email, PASSWORD) });
}

/** Adds a user and a token with one role, and returns a caller for each. */
export async function addCallers(hub, admin, email, grant) {
  expect((await post(admin, "/users", { email, name: email, password: PASSWORD, ...grant })).status).toBe(201);
  const { token } = await (await post(admin, "/tokens", { name: email, ...grant })).json();
  return { user: await signedIn(hub, email), token: caller(hub, { authorization: `Bearer ${token}` }) };
}

/** Runs `work` on each item, a few at a time. */
export async function inParallel(items, work) {
  const queue = items.values();
  await Promise.all(
    Array.from({ length: 6 }, async () => {
      for (const item of queue) await work(item);
    }),
  );
}
