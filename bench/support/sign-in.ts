import { randomUUID } from "node:crypto";
import type { RunningHub } from "@/scripts/running-hub";
import { sessionCookie } from "@/scripts/session-cookie";
import { PASSWORD } from "./rig";

/** Adds a desk user, and returns the Cookie header of their session. */
export async function signIn(hub: RunningHub): Promise<string> {
  const email = `${randomUUID()}@example.com`;
  await hub.run(["user", "add", email, "--role", "desk", "--password-stdin"], { input: PASSWORD });
  return sessionCookie(hub, email, PASSWORD);
}
