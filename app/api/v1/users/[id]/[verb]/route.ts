import { api, named } from "@/app/_server/api";
import { unlinkUser } from "@/lib/platform/access/sso/admit";
import { resetTwoStep } from "@/lib/platform/access/two-step/manage";
import { resetUser } from "@/lib/platform/access/users";
import type { Context } from "@/lib/platform/context";

const VERBS = { "reset-password": resetUser, "reset-two-step": resetTwoStep, unlink: unlinkUser };

export const POST = api<{ id: string; verb: string }>("settings.manage", (ctx, { params: { id, verb } }) =>
  named<(ctx: Context, input: { id: string }) => Promise<unknown>>(VERBS, verb)(ctx, { id }),
);
