"use server";

import { action } from "@/app/_server/action";
import {
  addIdentity,
  allowExchange,
  resetMailboxPassword,
  setSuspended,
  setSwitcher,
} from "@/lib/partners/adjust-partner";
import { addPartner, editPartner } from "@/lib/partners/save-partner";

export const addPartnerAction = action("partners.manage", addPartner);
export const editPartnerAction = action("partners.manage", editPartner);
export const setSuspendedAction = action("partners.manage", setSuspended);
export const addIdentityAction = action("partners.manage", addIdentity);
export const allowExchangeAction = action("partners.manage", allowExchange);
export const setSwitcherAction = action("partners.manage", setSwitcher);
export const resetMailboxPasswordAction = action("partners.manage", resetMailboxPassword);
