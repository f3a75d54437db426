import { ORDER_KINDS, type OrderKind } from "@/lib/formats/cps/order-kinds";
import type { OrderField } from "@/lib/formats/cps/order-request";
import { optionChoices } from "./choices";
import type { FieldSpec } from "./specified-fields";

export const KIND_HINTS: Record<OrderKind, string> = {
  setup: "Carry a customer's calls, on a line with no CPS or with another operator's.",
  "wlr-setup": "A setup that goes with a new line rental order, which sets its date.",
  remove: "Stop carrying some or all of a line's calls.",
  change: "Move a pending order to another day. An order can be changed nine times.",
  cancel: "Withdraw a pending order.",
  renumber: "Follow a customer to a new number, quoting the notification of the old one's cease.",
  "change-of-address": "Follow a customer to a new address and number, quoting the notification.",
  "bulk-migration": "Take over a line as part of an agreed transfer of customers.",
  "sad-migration": "Take over a line under a SAD migration.",
};

type Spec = Omit<FieldSpec, "name">;

const SPECS: Record<Exclude<OrderField, "kind">, Spec> = {
  orderNumber: { label: "Order number" },
  cli: { label: "Telephone number", type: "tel", hint: "In any spacing, with or without +44." },
  notificationNumber: { label: "Notification number", hint: "From the pending or the actual cease." },
  postcode: { label: "Postcode", hint: "Of the address where the line is." },
  option: { label: "Calls", choices: optionChoices("Choose which calls") },
  switchDate: { label: "Switch date", type: "date", hint: "Leave it blank for the earliest day." },
  routingPrefix: { label: "Routing prefix", hint: "Your network's: 8 and three more digits." },
  resellerId: { label: "Reseller ID", hint: "The three letters of whoever deals with the customer." },
  centrex: {
    label: "Centrex line",
    choices: [
      { value: "", label: "No" },
      { value: "Yes", label: "Yes" },
    ],
  },
  letterReference: {
    label: "Letter reference",
    hint: "Of the customer's authorisation letter.",
    when: { centrex: ["Yes"] },
  },
  ownUse: { label: "Own use", hint: "Optional. Up to four letters and digits, which come back in each status." },
};

/** The fields that a kind of order must have, and those that it may. */
export function fieldsFor(kind: OrderKind): FieldSpec[] {
  const shown: OrderField[] = [...ORDER_KINDS[kind].needs, "cli", "ownUse"];
  if (kind !== "cancel" && kind !== "wlr-setup") shown.push("switchDate");
  if (kind === "setup" || kind === "wlr-setup") shown.push("centrex", "letterReference");
  const reworded: Partial<Record<OrderField, Partial<Spec>>> = {
    ...(shown.includes("notificationNumber") && { cli: { label: "New telephone number" } }),
    ...(kind === "change" && { switchDate: { label: "New switch date", hint: undefined } }),
  };
  return (Object.keys(SPECS) as (keyof typeof SPECS)[])
    .filter((name) => shown.includes(name))
    .map((name) => ({ name, ...SPECS[name], ...reworded[name] }));
}

export const SEND_NOW: FieldSpec = {
  name: "send",
  type: "check",
  label: "Send it now",
  hint: "Otherwise it waits as a draft for the next batch.",
};
