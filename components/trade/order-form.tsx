"use client";

import type { ReactNode } from "react";
import type { z } from "zod";
import { placeOrderAction } from "@/app/_actions/trade";
import { newOrder } from "@/lib/trade/answer/schemas";
import { type Syntax, SYNTAXES } from "@/lib/trade/words";
import { choicesOf } from "../ui/choices";
import { CheckField, SelectField, TextArea, TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { LetterForm } from "./letter-form";
import { NewLines } from "./new-lines";
import { FieldGrid } from "./parts";

interface OrderFormProps {
  initial: z.input<typeof newOrder>;
  profiles: { id: string; name: string; format: string }[];
}

export function OrderForm({ initial, profiles }: OrderFormProps): ReactNode {
  const { buyer, supplier } = initial;
  return (
    <LetterForm schema={newOrder} initial={initial} action={placeOrderAction}>
      {(form) => {
        const { field, values } = form;
        const usable = profiles.filter(({ format }) => format === values.format).map(({ id, name }) => [id, name]);
        const setFormat = (format: string): void =>
          form.update((before) => ({ ...before, format: format as Syntax, profile: "" }));
        return (
          <>
            <Card title="Order" padded>
              <FieldGrid>
                <TextField label="Order number" placeholder="The next one" {...field("number")} />
                <TextField label="Deliver from" type="date" {...field("earliest")} />
                <TextField label="Deliver by" type="date" {...field("latest")} />
                <TextField label="Currency" {...field("currency")} />
                <SelectField label="Syntax" choices={choicesOf(SYNTAXES)} {...field("format")} onChange={setFormat} />
                <SelectField
                  label="Profile"
                  hint="A mailbox's own comes first."
                  choices={choicesOf(Object.fromEntries(usable), "None")}
                  {...field("profile")}
                />
                <TextField label="Vendor number" hint="The buyer's code for the supplier." {...field("vendorCode")} />
                <TextField label="Account number" hint="The supplier's code for the buyer." {...field("account")} />
                <CheckField
                  label="Returns order"
                  hint="The goods go back to the supplier."
                  {...field<boolean>("returns")}
                />
                <CheckField label="Test" hint="It is kept apart from live orders." {...field<boolean>("test")} />
              </FieldGrid>
            </Card>
            <Card title="Deliver to" padded>
              <FieldGrid>
                <div className="grid content-start gap-4">
                  <TextField label="Location code" placeholder="The buyer's own" {...field("location")} />
                  <TextField label="Location name" {...field("locationName")} />
                </div>
                <TextArea label="Address" rows={4} {...field("address")} />
                <TextField label="Postcode" {...field("postcode")} />
                <TextField label="Instructions" {...field("instructions")} />
              </FieldGrid>
            </Card>
            <NewLines form={form} list="lines" pair={{ buyer, supplier }} />
          </>
        );
      }}
    </LetterForm>
  );
}
