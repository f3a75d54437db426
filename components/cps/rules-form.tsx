"use client";

import type { ReactNode } from "react";
import { changeCpsRulesAction } from "@/app/_actions/cps";
import { cpsRules, type CpsSettings } from "@/lib/cps/settings-schema";
import { penceToDecimal } from "@/lib/formats/sheets/money";
import type { Action } from "../ui/action-result";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";
import { announce } from "./act";
import { type FieldSpec, SpecifiedFields, type Values } from "./specified-fields";

const SECTIONS: Record<string, FieldSpec[]> = {
  "Working hours, in London": [
    { name: "opens", label: "Opens", type: "time" },
    { name: "closes", label: "Closes", type: "time" },
    { name: "saturdays", label: "Saturdays are working days", type: "check" },
    { name: "sundays", label: "Sundays are working days", type: "check" },
  ],
  "Lead times, in working days": [
    { name: "setupLeadDays", label: "Setup" },
    { name: "otherLeadDays", label: "Remove or migration", hint: "A renumber has no lead time." },
  ],
  "What the access operator lets pass": [
    { name: "forgiveTypo", label: "A postcode with one wrong character", type: "check" },
    { name: "forgiveSwap", label: "A postcode with two characters swapped", type: "check" },
    { name: "forgiveEquivalents", label: "A postcode that differs only in characters that are alike", type: "check" },
    { name: "equivalents", label: "Characters that are alike", hint: "In groups, with spaces between." },
    {
      name: "forgiveResend",
      label: "An exact copy of an order file",
      type: "check",
      hint: "It is handshaken and passed over. Otherwise it is rejected to R.",
    },
    {
      name: "sandboxAddsLines",
      label: "In the sandbox, a line that is not in its register",
      type: "check",
      hint: "It is added, with the order's postcode.",
    },
  ],
  "List prices, in pounds": [
    { name: "completePrice", label: "Order completed" },
    { name: "rejectedPrice", label: "Order rejected" },
    { name: "amendmentPrice", label: "Change or cancel" },
    {
      name: "checkPrices",
      label: "Query a bill that has other prices",
      type: "check",
      hint: "Postroom's own access operator always charges these.",
    },
  ],
};

export function RulesForm({ settings: { holidays, sentCodes, ...rules } }: { settings: CpsSettings }): ReactNode {
  const prices = Object.entries(rules).flatMap(([name, value]) =>
    name.endsWith("Price") ? [[name, penceToDecimal(value as number)]] : [],
  );
  const form = useForm({
    schema: cpsRules,
    initial: { ...rules, ...Object.fromEntries(prices) } as Values,
    action: changeCpsRulesAction as Action<unknown, void>,
    onDone: () => announce(undefined, "The rules are saved"),
  });
  const manages = useCan("cps.manage");
  const sections = Object.entries(SECTIONS).map(([title, fields]) => (
    <Card key={title} title={title} padded>
      <fieldset disabled={!manages} className="grid min-w-0 gap-4 sm:grid-cols-2">
        <SpecifiedFields form={form} fields={fields} />
      </fieldset>
    </Card>
  ));
  return manages ? (
    <Form form={form} submit="Save">
      {sections}
    </Form>
  ) : (
    <div className="grid gap-4">{sections}</div>
  );
}
