import { text } from "node:stream/consumers";
import type { Role } from "@/lib/platform/access/roles";
import { addToken } from "@/lib/platform/access/tokens";
import { addUser } from "@/lib/platform/access/users";
import { type Config, readConfig } from "@/lib/platform/config";
import type { Context } from "@/lib/platform/context";
import { createLog } from "@/lib/platform/log";
import { consoleUrl } from "./http-server";
import { openInstallation } from "./installation";

/** Whoever can run the command can read the database's password too, so it acts as an admin. */
async function asOperator(act: (ctx: Context, config: Config) => Promise<string>): Promise<void> {
  const config = readConfig(process.env);
  const { hub, close } = await openInstallation(config, createLog(config.logLevel));
  try {
    console.log(await act({ ...hub, actor: { kind: "command", name: "Command line", role: "admin" } }, config));
  } finally {
    await close();
  }
}

export async function runUserAdd(
  email: string,
  options: { role: Role; name?: string; passwordStdin?: boolean },
): Promise<void> {
  const { role, name = email.replace(/@.*/, "") || email } = options;
  const password = options.passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, "") : undefined;
  await asOperator(async (ctx, config) => {
    const { link } = await addUser(ctx, { email, name, role, password });
    const added = `Added ${email} as ${role}.`;
    return link ? `${added} They choose a password at ${consoleUrl(config, config.port)}${link}` : added;
  });
}

export async function runTokenAdd(name: string, { role }: { role: Role }): Promise<void> {
  await asOperator(async (ctx) => (await addToken(ctx, { name, role })).token);
}
