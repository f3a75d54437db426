import { text } from "node:stream/consumers";
import type { AskedRole } from "@/lib/platform/access/grants";
import { addToken } from "@/lib/platform/access/tokens";
import { resetTwoStep } from "@/lib/platform/access/two-step/manage";
import { addUser, findUserId, resetUser } from "@/lib/platform/access/users";
import type { Context } from "@/lib/platform/context";
import { asOperator } from "./as-operator";
import { consoleUrl } from "./http-server";

function linkUrl({ config }: Context, path: string): string {
  return consoleUrl(config, config.port) + path;
}

export async function runUserAdd(
  email: string,
  options: AskedRole & { name?: string; passwordStdin?: boolean },
): Promise<void> {
  const { role, partner, name = email.replace(/@.*/, "") || email } = options;
  const password = options.passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, "") : undefined;
  await asOperator(async (ctx) => {
    const { link } = await addUser(ctx, { email, name, role, partner, password });
    const added = `Added ${email} as ${role}.`;
    return link ? `${added} They choose a password at ${linkUrl(ctx, link)}` : added;
  });
}

export async function runUserReset(email: string): Promise<void> {
  await asOperator(async (ctx) => {
    const { link } = await resetUser(ctx, { id: await findUserId(ctx, email) });
    return `${email} chooses a new password at ${linkUrl(ctx, link)}`;
  });
}

export async function runTwoStepReset(email: string): Promise<void> {
  await asOperator(async (ctx) => {
    await resetTwoStep(ctx, { id: await findUserId(ctx, email) });
    return `${email} now signs in without a code, and can set up two-step sign-in afresh.`;
  });
}

export async function runTokenAdd(name: string, { role, partner }: AskedRole): Promise<void> {
  await asOperator(async (ctx) => (await addToken(ctx, { name, role, partner })).token);
}
