import type { z } from "zod";
import { record } from "../../audit/record";
import type { Context } from "../../context";
import { transact } from "../../database/transact";
import { parseInput, Refusal, refuseField } from "../../errors";
import type { Authenticator } from "../../generated/client";
import { codeAllowances } from "../rate-limit";
import { authorise, requirePermission } from "../roles";
import { byId, twoStepProof } from "../schemas";
import { mayUsePassword, readSignOnRules } from "../sign-on-rules";
import { confirmOwnPassword, lockUser, ownUser } from "../users";
import { makeRecoveryCodes, spendCode, WRONG_CODE } from "./codes";

export interface OwnSignIn {
  usesPassword: boolean;
  twoStep: boolean;
  twoStepRequired: boolean;
  recoveryCodesLeft: number;
}

export async function readOwnSignIn(ctx: Context): Promise<OwnSignIn> {
  const [user, rules] = await Promise.all([ownUser(ctx), readSignOnRules(ctx)]);
  const authenticator = await ctx.db.authenticator.findUnique({ where: { userId: user.id, confirmed: true } });
  return {
    usesPassword: user.passwordHash !== null && mayUsePassword(rules, user.role),
    twoStep: authenticator !== null,
    twoStepRequired: rules.requireTwoStep,
    recoveryCodesLeft: authenticator?.recoveryHashes.length ?? 0,
  };
}

/** Checks the user's password and uses up a code. */
export async function proveBoth(ctx: Context, input: unknown, { confirmed = true } = {}): Promise<Authenticator> {
  const { current, code } = parseInput(twoStepProof, input);
  const { id: userId } = await confirmOwnPassword(ctx, current);
  const authenticator = await ctx.db.authenticator.findUnique({ where: { userId, confirmed } });
  if (!authenticator) throw new Refusal("conflict", "Your two-step sign-in has changed. Load the page again.");
  if (!(await spendCode(ctx, authenticator, code))) throw refuseField("invalid", "code", WRONG_CODE);
  return authenticator;
}

/** The old codes stop working. */
export async function renewRecoveryCodes(
  ctx: Context,
  input: z.input<typeof twoStepProof>,
): Promise<{ codes: string[] }> {
  requirePermission(ctx, "account.own");
  const { userId } = await proveBoth(ctx, input);
  const { codes, recoveryHashes } = makeRecoveryCodes();
  await transact(ctx, async (work) => {
    await work.db.authenticator.update({ where: { userId }, data: { recoveryHashes } });
    await record(work, { action: "user.codes-renewed", subject: `user:${userId}`, summary: "Made new recovery codes" });
  });
  return { codes };
}

/** Where it is required, the user must then set it up again before anything else, which is how to change phones. */
export async function stopTwoStep(ctx: Context, input: z.input<typeof twoStepProof>): Promise<void> {
  requirePermission(ctx, "account.own");
  const { userId } = await proveBoth(ctx, input);
  await transact(ctx, async (work) => {
    await work.db.authenticator.deleteMany({ where: { userId } });
    const summary = "Removed their authenticator app";
    await record(work, { action: "user.two-step-off", subject: `user:${userId}`, summary });
  });
}

/** For a user who has lost both their app and their recovery codes. It ends their sessions. */
export async function resetTwoStep(ctx: Context, input: z.input<typeof byId>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { id: userId } = parseInput(byId, input);
  if (ctx.actor.kind === "user" && ctx.actor.id === userId) {
    throw new Refusal("conflict", "Change your own two-step sign-in on your account page.");
  }
  await transact(ctx, async (work) => {
    const { email } = await lockUser(work, userId);
    const { count } = await work.db.authenticator.deleteMany({ where: { userId, confirmed: true } });
    if (count === 0) throw new Refusal("conflict", `${email} has not set up two-step sign-in.`);
    await work.db.session.deleteMany({ where: { userId } });
    await work.db.rateLimit.deleteMany({ where: { key: { in: codeAllowances(userId).map(({ key }) => key) } } });
    const summary = `Reset the two-step sign-in of ${email}`;
    await record(work, { action: "user.two-step-reset", subject: `user:${userId}`, summary });
  });
}
