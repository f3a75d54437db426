"use server";

import { action } from "@/app/_server/action";
import { acknowledgeOrder } from "@/lib/trade/answer/acknowledge-order";
import { amendOrder, cancelOrder, chaseOrder } from "@/lib/trade/answer/change-order";
import { placeOrder } from "@/lib/trade/answer/place-order";
import { sendDelivery } from "@/lib/trade/answer/send-delivery";
import { sendInvoice } from "@/lib/trade/answer/send-invoice";
import {
  acceptDifferences,
  attachToOrder,
  dismissGenerations,
  dismissUnmatched,
  matchLine,
} from "@/lib/trade/remedies";
import { authoriseReturn, confirmReturn, requestReturn } from "@/lib/trade/returns/send-returns";

export const placeOrderAction = action("trade.work", placeOrder);
export const amendOrderAction = action("trade.work", amendOrder);
export const cancelOrderAction = action("trade.work", cancelOrder);
export const chaseOrderAction = action("trade.work", chaseOrder);
export const acknowledgeOrderAction = action("trade.work", acknowledgeOrder);
export const sendDeliveryAction = action("trade.work", sendDelivery);
export const sendInvoiceAction = action("trade.work", sendInvoice);
export const requestReturnAction = action("trade.work", requestReturn);
export const authoriseReturnAction = action("trade.work", authoriseReturn);
export const confirmReturnAction = action("trade.work", confirmReturn);
export const attachToOrderAction = action("trade.work", attachToOrder);
export const matchLineAction = action("trade.work", matchLine);
export const dismissUnmatchedAction = action("trade.work", dismissUnmatched);
export const dismissGenerationsAction = action("trade.work", dismissGenerations);
export const acceptDifferencesAction = action("trade.work", acceptDifferences);
