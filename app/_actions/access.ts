"use server";

import { action } from "@/app/_server/action";
import { browserSessionId } from "@/app/_server/caller";
import { choosePassword, createFirstAdmin } from "@/lib/platform/access/invitations";
import { changeTwoStepRule } from "@/lib/platform/access/sign-on-rules";
import { unlinkUser } from "@/lib/platform/access/sso/admit";
import { checkProvider } from "@/lib/platform/access/sso/check-provider";
import { changeSso } from "@/lib/platform/access/sso/settings";
import { addToken, revokeToken } from "@/lib/platform/access/tokens";
import { beginTwoStep, confirmTwoStep } from "@/lib/platform/access/two-step/enrol";
import { renewRecoveryCodes, resetTwoStep, stopTwoStep } from "@/lib/platform/access/two-step/manage";
import { addUser, changeOwnPassword, changeUser, resetUser } from "@/lib/platform/access/users";

export const createFirstAdminAction = action("public", createFirstAdmin);
export const choosePasswordAction = action("public", choosePassword);
export const changeOwnPasswordAction = action("account.own", changeOwnPassword);
export const addUserAction = action("settings.manage", addUser);
export const changeUserAction = action("settings.manage", changeUser);
export const resetUserAction = action("settings.manage", resetUser);
export const addTokenAction = action("settings.manage", addToken);
export const revokeTokenAction = action("settings.manage", revokeToken);
export const resetTwoStepAction = action("settings.manage", resetTwoStep);
export const unlinkUserAction = action("settings.manage", unlinkUser);
export const changeTwoStepRuleAction = action("settings.manage", changeTwoStepRule);
export const changeSsoAction = action("settings.manage", changeSso);
export const checkProviderAction = action("settings.manage", checkProvider);
export const renewRecoveryCodesAction = action("account.own", renewRecoveryCodes);
export const stopTwoStepAction = action("account.own", stopTwoStep);

// A user who must still set up two-step sign-in has no role, so these two use cases check for a user themselves.
export const beginTwoStepAction = action("public", beginTwoStep);
export const confirmTwoStepAction = action("public", async (ctx, input: Parameters<typeof confirmTwoStep>[1]) =>
  confirmTwoStep(ctx, input, await browserSessionId()),
);
