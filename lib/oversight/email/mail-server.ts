import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { seal } from "@/lib/platform/vault";
import { mailServer } from "./schemas";

const KEY = "mail-server";

export type MailServerView = Omit<z.output<typeof mailServer>, "password">;

/** Its password is sealed, and is there only with a user. */
export type MailServer = MailServerView & { password?: string };

export async function readMailServer(source: { db: Database }): Promise<MailServer | undefined> {
  return (await readStored<{ server?: MailServer }>(source, KEY, {})).server;
}

const viewOf = ({ password, ...shown }: MailServer): MailServerView => shown;

export async function getMailServer(ctx: Context): Promise<{ server: MailServerView | null }> {
  authorise(ctx, "settings.read");
  const server = await readMailServer(ctx);
  return { server: server ? viewOf(server) : null };
}

export async function hasMailServer(ctx: Context): Promise<boolean> {
  authorise(ctx, "alerts.read");
  return (await readMailServer(ctx)) !== undefined;
}

async function change(
  ctx: Context,
  summary: string,
  edit: (before?: MailServer) => MailServer | undefined,
): Promise<{ summary: string }> {
  await transact(ctx, async (work) => {
    await takeTurn(work, KEY);
    const old = await readMailServer(work);
    const server = edit(old);
    await writeStored(work, KEY, { server });
    const [before, after] = [old, server].map((each) => each && viewOf(each));
    await record(work, { action: "settings.mail-server-changed", subject: "settings", summary, before, after });
  });
  return { summary };
}

export async function saveMailServer(ctx: Context, input: z.input<typeof mailServer>): Promise<{ summary: string }> {
  authorise(ctx, "settings.manage");
  const { password, ...server } = parseInput(mailServer, input);
  if (password && !server.user) throw refuseField("invalid", "user", "Give the user that this password is for.");
  return change(ctx, `Set the mail server to ${server.host}`, (before) => {
    if (!server.user) return server;
    if (password) return { ...server, password: seal(ctx, password) };
    // Otherwise the stored password could be read, by sending it somewhere else.
    const same = (["host", "port", "security", "user"] as const).every((field) => before?.[field] === server[field]);
    if (same) return { ...server, password: before!.password };
    throw refuseField(
      "invalid",
      "password",
      "Give the password. A stored one is kept only for the same server and user.",
    );
  });
}

export async function removeMailServer(ctx: Context): Promise<{ summary: string }> {
  authorise(ctx, "settings.manage");
  return change(ctx, "Removed the mail server", () => undefined);
}
