"use server";

import { action } from "@/app/_server/action";
import { pauseLink, startLink, trustKey } from "@/lib/links/control-link";
import { previewName } from "@/lib/links/preview-name";
import { pullNow } from "@/lib/links/pull/request-pull";
import { addQueue, editQueue, holdQueue, removeQueue } from "@/lib/links/queues";
import { addLink, editLink, removeLink } from "@/lib/links/save-link";
import { actOnTransfers } from "@/lib/links/transfers/act-on-transfers";

export const addLinkAction = action("links.manage", addLink);
export const editLinkAction = action("links.manage", editLink);
export const removeLinkAction = action("links.manage", removeLink);
export const trustKeyAction = action("links.manage", trustKey);
export const previewNameAction = action("links.manage", previewName);
export const pauseLinkAction = action("transfers.work", pauseLink);
export const startLinkAction = action("transfers.work", startLink);
export const pullNowAction = action("transfers.work", pullNow);
export const actOnTransfersAction = action("transfers.work", actOnTransfers);
export const addQueueAction = action("links.manage", addQueue);
export const editQueueAction = action("links.manage", editQueue);
export const removeQueueAction = action("links.manage", removeQueue);
export const holdQueueAction = action("transfers.work", holdQueue);
