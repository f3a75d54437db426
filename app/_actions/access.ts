"use server";

import { action } from "@/app/_server/action";
import { choosePassword, createFirstAdmin } from "@/lib/platform/access/invitations";
import { addToken, revokeToken } from "@/lib/platform/access/tokens";
import { addUser, changeOwnPassword, changeUser, resetUser } from "@/lib/platform/access/users";

export const createFirstAdminAction = action("public", createFirstAdmin);
export const choosePasswordAction = action("public", choosePassword);
export const changeOwnPasswordAction = action("account.own", changeOwnPassword);
export const addUserAction = action("settings.manage", addUser);
export const changeUserAction = action("settings.manage", changeUser);
export const resetUserAction = action("settings.manage", resetUser);
export const addTokenAction = action("settings.manage", addToken);
export const revokeTokenAction = action("settings.manage", revokeToken);
