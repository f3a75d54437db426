import { z } from "zod";
import { MAX_FILE_NUMBER } from "@/lib/formats/cps/file-name";
import { ORDER_COLUMNS, type OrderField, readOrderRequest } from "@/lib/formats/cps/order-request";
import { readCpsOption, readResellerId, readRoutingPrefix } from "@/lib/formats/cps/typed-values";
import { mailboxCode } from "@/lib/partners/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { day, line, optional, wholeNumber } from "@/lib/platform/fields";
import { CODE_LISTS, type CodeList } from "./codes";
import { link, operatorId, phoneNumber, postcode, typed } from "./fields";
import { LINE_CHANGES, type LineChangeKind } from "./gateway/line-change-kinds";

const code = wholeNumber(1, 9999);
const reason = z.union([z.literal(""), code], "Choose a reason.").pipe(z.number("Choose a reason."));
const resellerId = typed(readResellerId);

export const operatorInput = z.object({
  mailbox: z.string("Choose a mailbox.").min(1, "Choose a mailbox.").pipe(mailboxCode),
  role: z.enum(["cpsOperator", "accessOperator"], "Choose a role."),
  operatorId,
  local: z.boolean().default(false),
  routingPrefix: optional(typed(readRoutingPrefix)),
  resellerId: optional(resellerId),
  batchMinutes: wholeNumber(0, 1440).default(0),
  firstFileNumber: wholeNumber(1, MAX_FILE_NUMBER).default(1),
});

const orderFields = Object.fromEntries(Object.keys(ORDER_COLUMNS).map((field) => [field, line(80).optional()]));

/** An order as it is typed. What its kind needs is checked by the reader that spreadsheets go through. */
export const typedOrder = link.extend(orderFields as Record<OrderField, z.ZodOptional<z.ZodString>>);

export const orderInput = typedOrder.extend({ send: z.boolean().default(false) }).superRefine((values, check) => {
  for (const { severity, field, message } of readOrderRequest(values).remarks) {
    if (severity === "error") check.addIssue({ code: "custom", path: [field], message });
  }
});

export const rejectCancelOtherInput = byId.extend({ reason });
export const endOrderInput = byId.extend({ how: z.enum(["cancel-other", "reject"]), reason });

export const lineInput = z
  .object({
    gateway: mailboxCode,
    cli: phoneNumber,
    postcode,
    centrex: z.boolean().default(false),
    operator: optional(operatorId),
    option: optional(typed(readCpsOption)),
  })
  .refine((given) => !given.operator === !given.option, {
    path: ["option"],
    message: "Give both an operator and an option, or neither.",
  });

export const lineChangeInput = z
  .object({
    gateway: mailboxCode,
    cli: phoneNumber,
    kind: z.enum(Object.keys(LINE_CHANGES) as LineChangeKind[], "Choose what is to happen."),
    date: day,
    newCli: optional(phoneNumber),
    newPostcode: optional(postcode),
  })
  .superRefine((given, check) => {
    for (const field of LINE_CHANGES[given.kind].needs) {
      if (!given[field]) check.addIssue({ code: "custom", path: [field], message: "This must be filled in." });
    }
  });

export const billInput = link.extend({ to: day });

export const codeKey = z.object({ list: z.enum(Object.keys(CODE_LISTS) as CodeList[], "Choose a list."), code });
export const codeInput = codeKey.extend({ label: line(200).min(1, "Say what the code means.") });
export const sentCodeInput = codeKey.extend({ sentAs: optional(code) });

export const resellerKey = z.object({ resellerId });
export const resellerInput = resellerKey.extend({ name: line(120).min(1, "Give the reseller's name.") });

export const holidayInput = z.object({ day, name: line(60).min(1, "Name the holiday.").nullable() });
