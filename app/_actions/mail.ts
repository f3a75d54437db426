"use server";

import { action } from "@/app/_server/action";
import { discardHold, releaseHold, retryHolds, routeByHand } from "@/lib/mail/holds/remedies";
import { actOnEntries, deleteAllEntries } from "@/lib/mail/queues/act-on-entries";
import { dismissGap } from "@/lib/mail/routing/gaps";

export const actOnEntriesAction = action("mailboxes.use", actOnEntries);
export const deleteAllEntriesAction = action("mail.work", deleteAllEntries);
export const releaseHoldAction = action("mail.work", releaseHold);
export const routeByHandAction = action("mail.work", routeByHand);
export const discardHoldAction = action("mail.work", discardHold);
export const retryHoldsAction = action("mail.work", retryHolds);
export const dismissGapAction = action("mail.work", dismissGap);
