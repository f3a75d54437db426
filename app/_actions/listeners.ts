"use server";

import { action } from "@/app/_server/action";
import { unlockMailbox } from "@/lib/listeners/guard/lockouts";
import { addKey, changeAccess, removeKey } from "@/lib/listeners/guard/mailbox-access";
import { unblockAddress } from "@/lib/listeners/guard/offenders";
import { changeRules } from "@/lib/listeners/guard/rules";
import { disconnect } from "@/lib/listeners/operator/connections";
import { setListenerMode } from "@/lib/listeners/operator/listeners";

export const changeRulesAction = action("connections.manage", changeRules);
export const changeAccessAction = action("connections.manage", changeAccess);
export const addKeyAction = action("connections.manage", addKey);
export const removeKeyAction = action("connections.manage", removeKey);
export const setListenerModeAction = action("connections.manage", setListenerMode);
export const disconnectAction = action("connections.manage", disconnect);
export const unblockAddressAction = action("connections.manage", unblockAddress);
export const unlockMailboxAction = action("connections.manage", unlockMailbox);
