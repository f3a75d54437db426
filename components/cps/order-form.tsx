"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { raiseOrderAction } from "@/app/_actions/cps";
import type { OperatorPair } from "@/lib/cps/operators";
import { orderInput } from "@/lib/cps/schemas";
import { formatPhone } from "@/lib/cps/words";
import { ORDER_KINDS, type OrderKind } from "@/lib/formats/cps/order-kinds";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { SelectField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { pathTo } from "../ui/links";
import { useForm } from "../ui/use-form";
import { fieldsFor, KIND_HINTS, SEND_NOW } from "./order-fields";
import { OrderWarnings } from "./order-warnings";
import { PairField } from "./pair-field";
import { SpecifiedFields, type Values } from "./specified-fields";

/** What was typed for another kind of order is kept in the form, but not sent. */
function shownOf(values: Values): z.input<typeof orderInput> {
  const fields = fieldsFor(values.kind as OrderKind).filter(({ when }) => !when || values.centrex);
  const names = ["desk", "gateway", "kind", "send", ...fields.map(({ name }) => name)];
  return Object.fromEntries(names.map((name) => [name, values[name]])) as z.input<typeof orderInput>;
}

const schema = z.preprocess(shownOf, orderInput);

const defaultsOf = ({ desk, gateway }: OperatorPair): Values => ({
  desk: desk.mailbox,
  gateway: gateway.mailbox,
  routingPrefix: desk.routingPrefix ?? "",
  resellerId: desk.resellerId ?? "",
});

interface OrderFormProps {
  pairs: OperatorPair[];
  pair: OperatorPair;
  given: Values;
  /** Lines of the sandbox on which a setup would go through. */
  freeLines: { cli: string; postcode: string }[];
}

export function OrderForm({ pairs, pair: first, given, freeLines }: OrderFormProps): ReactNode {
  const router = useRouter();
  const form = useForm({
    schema,
    initial: {
      kind: "setup",
      option: "D",
      send: first.desk.batchMinutes === 0,
      ...defaultsOf(first),
      ...given,
    } as Values,
    action: (values) => raiseOrderAction(shownOf(values)),
    onDone: ({ id }) => router.push(pathTo.cpsOrder(id)),
  });
  const { values, update } = form;
  const kind = values.kind as OrderKind;
  const pair =
    pairs.find(({ desk, gateway }) => desk.mailbox === values.desk && gateway.mailbox === values.gateway) ?? first;
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_17rem]">
      <Card padded>
        <Form form={form} submit={values.send ? "Send order" : "Save draft"}>
          <PairField
            pairs={pairs}
            value={pair}
            onChange={(chosen) => update((before) => ({ ...before, ...defaultsOf(chosen) }))}
          />
          <SelectField
            label="Order type"
            hint={KIND_HINTS[kind]}
            choices={choicesOf(ORDER_KINDS)}
            {...form.field("kind")}
          />
          {pair.desk.sandbox && kind === "setup" && freeLines.length > 0 && (
            <div className="flex flex-wrap items-center gap-1.5 text-xs text-soft">
              Try a sandbox line:
              {freeLines.map(({ cli, postcode }) => (
                <Button
                  key={cli}
                  small
                  onClick={() => update((before) => ({ ...before, cli: formatPhone(cli), postcode }))}
                >
                  {formatPhone(cli)}
                </Button>
              ))}
            </div>
          )}
          <div className="grid gap-4 sm:grid-cols-2">
            <SpecifiedFields form={form} fields={fieldsFor(kind)} />
          </div>

          <SpecifiedFields form={form} fields={[SEND_NOW]} />
        </Form>
      </Card>
      <div className="lg:sticky lg:top-4">
        <Card title="Before you send" padded>
          <OrderWarnings values={shownOf(values)}>
            <p className="text-soft">
              A pending order on the line, too little lead time or an unlisted reseller would show here.
            </p>
          </OrderWarnings>
        </Card>
      </div>
    </div>
  );
}
