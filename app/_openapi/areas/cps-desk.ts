import { z } from "zod";
import type { Attention } from "@/lib/cps/attention";
import { deleteBill, getBill, lineFilter, listBillLines, listBills, paging } from "@/lib/cps/billing/bills";
import { billImport } from "@/lib/cps/billing/import-bill";
import { acceptCancelOthers, rejectCancelOther } from "@/lib/cps/desk/cancel-others";
import { getOrder } from "@/lib/cps/desk/get-order";
import { orderImport } from "@/lib/cps/desk/import-orders";
import { countByStage, listOrders, orderFilter } from "@/lib/cps/desk/list-orders";
import { declineRenumber, listNotifications, notificationFilter } from "@/lib/cps/desk/notifications";
import { previewOrder, raiseOrder } from "@/lib/cps/desk/raise-order";
import { batch, sendOrders } from "@/lib/cps/desk/send-orders";
import { selection, tidyOrders } from "@/lib/cps/desk/tidy-orders";
import { phoneNumber } from "@/lib/cps/fields";
import { fileFilter, listCpsFiles } from "@/lib/cps/files/list-files";
import { dismissStray, fileAction, remedyFile } from "@/lib/cps/files/remedies";
import type { ImportReport } from "@/lib/cps/imports";
import { getPhoneLine } from "@/lib/cps/phone-lines";
import { orderInput, rejectCancelOtherInput, typedOrder } from "@/lib/cps/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { CSV, type Details, op, type Operations, shaped, WHOLE } from "../operation";

export const IMPORT: Details = {
  upload: "A spreadsheet, or rows of text with `pasted=yes`.",
  once: true,
  notes: "It only previews, unless `commit=yes`.",
};

export const cpsDesk = {
  "GET /cps/orders": op("cps.read", "List orders", listOrders, orderFilter),
  "GET /cps/orders/csv": op("cps.read", "Export orders", CSV, orderFilter, WHOLE),
  "POST /cps/orders": op("cps.work", "Enter an order", raiseOrder, orderInput, {
    status: 201,
    once: true,
    notes: "`desk` and `gateway` are mailbox codes. With `send` it goes at once, and otherwise waits as a draft.",
    example: { kind: "setup", cli: "01632960001", postcode: "AB1 2CD", option: "D", routingPrefix: "8123" },
  }),
  "PATCH /cps/orders": op("cps.work", "Mark orders as seen, or discard drafts", tidyOrders, selection),
  "POST /cps/check-order": op("cps.work", "Check an order without entering it", previewOrder, typedOrder),
  "GET /cps/orders/{id}": op("cps.read", "Read an order, with its timeline", getOrder, z.object({ id: z.string() }), {
    notes: "By its id or its order number.",
    example: { id: 1 },
  }),
  "GET /cps/stages": op("cps.read", "Count orders by stage", countByStage, orderFilter.pick({ desk: true })),
  "POST /cps/batches": op("cps.work", "Send a desk's drafts", sendOrders, batch, { status: 201, once: true }),
  "POST /cps/imports/orders": op("cps.work", "Import orders", shaped<ImportReport>, orderImport, IMPORT),
  "GET /cps/imports/{table}": op(
    "cps.read",
    "Download an import's template",
    CSV,
    z.object({ table: z.enum(["orders", "bill", "lines", "codes", "resellers"]) }),
  ),
  "GET /cps/inbox": op("cps.read", "Read what needs a person", shaped<Omit<Attention, "codes">>),
  "GET /cps/lines/{cli}": op(
    "cps.read",
    "Read all that is known of a telephone line",
    getPhoneLine,
    z.object({ cli: phoneNumber }),
  ),
  "GET /cps/notifications": op("cps.read", "List notifications", listNotifications, notificationFilter),
  "POST /cps/notifications/{id}/decline": op("cps.work", "Decline to follow a renumber", declineRenumber, byId),
  "POST /cps/cancel-others/{id}/accept": op("cps.work", "Accept a Cancel Other", acceptCancelOthers, byId),
  "POST /cps/cancel-others/{id}/reject": op(
    "cps.work",
    "Reject a Cancel Other",
    rejectCancelOther,
    rejectCancelOtherInput,
    { inQuery: true },
  ),
  "GET /cps/files": op("cps.read", "List CPS files", listCpsFiles, fileFilter),
  "POST /cps/files/{id}/{remedy}": op("cps.work", "Apply a remedy to a CPS file", remedyFile, fileAction),
  "POST /cps/strays/{id}/dismiss": op("cps.work", "Dismiss a record that fits no order", dismissStray, byId),
  "POST /cps/strays/{id}/dismiss-file": op("cps.work", "Dismiss every such record of its file", dismissStray, byId),
  "GET /cps/bills": op("cps.read", "List bills", listBills, paging),
  "POST /cps/imports/bill": op(
    "cps.work",
    "Import a bill, and check its charges",
    shaped<ImportReport>,
    billImport,
    IMPORT,
  ),
  "GET /cps/bills/{id}": op("cps.read", "Read a bill's totals", getBill, byId),
  "GET /cps/bills/{id}/lines": op("cps.read", "List a bill's charges, each with its result", listBillLines, lineFilter),
  "GET /cps/bills/{id}/csv": op("cps.read", "Export a bill's charges", CSV, lineFilter, WHOLE),
  "DELETE /cps/bills/{id}": op("cps.work", "Delete a bill", deleteBill, byId),
} satisfies Operations;
