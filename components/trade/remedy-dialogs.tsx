"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { attachToOrderAction, matchLineAction } from "@/app/_actions/trade";
import type { Unmatched } from "@/lib/trade/attention";
import type { Stray } from "@/lib/trade/orders/model";
import { lineChoice, orderChoice } from "@/lib/trade/remedy-schemas";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { type Choice, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

function Opener({ label, children }: { label: string; children(close: () => void): ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan("trade.work")) return null;
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && children(() => setOpen(false))}
    </>
  );
}

function OrderDialog({ item, close }: { item: Unmatched; close(): void }): ReactNode {
  const form = useForm({
    schema: orderChoice,
    initial: { id: item.id, orderNumber: "" },
    action: attachToOrderAction,
    onDone(_, { orderNumber }) {
      toast.success(`Attached it to order ${orderNumber}.`);
      close();
    },
  });
  return (
    <Dialog
      title="Attach to an order"
      description={`It must be an order from ${item.buyer} to ${item.supplier}.`}
      onClose={close}
    >
      <Form form={form} submit="Attach">
        <TextField
          label="Order number"
          hint="For an order with no number, give # and the id on its page."
          {...form.field("orderNumber")}
        />
      </Form>
    </Dialog>
  );
}

export function AttachButton({ item }: { item: Unmatched }): ReactNode {
  return <Opener label="Attach to an order">{(close) => <OrderDialog item={item} close={close} />}</Opener>;
}

interface MatchProps {
  stray: Stray;
  lines: Choice[];
}

function LineDialog({ stray, lines, close }: MatchProps & { close(): void }): ReactNode {
  const initial = { id: stray.linkId, place: stray.place, line: "" };
  const form = useForm({ schema: lineChoice, initial, action: matchLineAction, onDone: close });
  return (
    <Dialog title="Match to a line" description={`${stray.text}. Which line is it for?`} onClose={close}>
      <Form form={form} submit="Match">
        <SelectField
          label="Order line"
          choices={[{ value: "", label: "Choose a line" }, ...lines]}
          {...form.field("line")}
        />
      </Form>
    </Dialog>
  );
}

export function MatchButton(props: MatchProps): ReactNode {
  return <Opener label="Match to a line">{(close) => <LineDialog {...props} close={close} />}</Opener>;
}
