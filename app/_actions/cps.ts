"use server";

import { action } from "@/app/_server/action";
import { deleteBill } from "@/lib/cps/billing/bills";
import { issueBill } from "@/lib/cps/billing/issue-bill";
import { acceptCancelOthers, rejectCancelOther } from "@/lib/cps/desk/cancel-others";
import { declineRenumber } from "@/lib/cps/desk/notifications";
import { raiseOrder } from "@/lib/cps/desk/raise-order";
import { sendOrders } from "@/lib/cps/desk/send-orders";
import { tidyOrders } from "@/lib/cps/desk/tidy-orders";
import { dismissStray, remedyFile } from "@/lib/cps/files/remedies";
import { actOnGatewayOrder, endGatewayOrder } from "@/lib/cps/gateway/act-on-orders";
import { actOnLineChange, raiseLineChange } from "@/lib/cps/gateway/line-changes";
import { saveLine } from "@/lib/cps/gateway/register";
import { deleteCode, saveCode } from "@/lib/cps/lists/code-lists";
import { deleteReseller, saveReseller } from "@/lib/cps/lists/resellers";
import { removeOperator, saveOperator } from "@/lib/cps/operators";
import { advanceSandbox, createSandbox } from "@/lib/cps/sandbox";
import { changeCpsRules, setHoliday, setSentCode } from "@/lib/cps/settings";

export const raiseOrderAction = action("cps.work", raiseOrder);
export const sendOrdersAction = action("cps.work", sendOrders);
export const tidyOrdersAction = action("cps.work", tidyOrders);
export const acceptCancelOthersAction = action("cps.work", acceptCancelOthers);
export const rejectCancelOtherAction = action("cps.work", rejectCancelOther);
export const declineRenumberAction = action("cps.work", declineRenumber);
export const remedyFileAction = action("cps.work", remedyFile);
export const dismissStrayAction = action("cps.work", dismissStray);
export const deleteBillAction = action("cps.work", deleteBill);

export const actOnGatewayOrderAction = action("cps.work", actOnGatewayOrder);
export const endGatewayOrderAction = action("cps.work", endGatewayOrder);
export const raiseLineChangeAction = action("cps.work", raiseLineChange);
export const actOnLineChangeAction = action("cps.work", actOnLineChange);
export const saveLineAction = action("cps.work", saveLine);
export const issueBillAction = action("cps.work", issueBill);
export const advanceSandboxAction = action("cps.work", advanceSandbox);

export const createSandboxAction = action("cps.manage", createSandbox);
export const saveOperatorAction = action("cps.manage", saveOperator);
export const removeOperatorAction = action("cps.manage", removeOperator);
export const changeCpsRulesAction = action("cps.manage", changeCpsRules);
export const setHolidayAction = action("cps.manage", setHoliday);
export const saveCodeAction = action("cps.manage", saveCode);
export const setSentCodeAction = action("cps.manage", setSentCode);
export const deleteCodeAction = action("cps.manage", deleteCode);
export const saveResellerAction = action("cps.manage", saveReseller);
export const deleteResellerAction = action("cps.manage", deleteReseller);
