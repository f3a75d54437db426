"use client";

import type { ReactNode } from "react";
import { acknowledgeOrderAction } from "@/app/_actions/trade";
import { showAmount } from "@/lib/formats/grammar/decimal";
import type { Draft } from "@/lib/trade/answer/drafts";
import { acknowledgement } from "@/lib/trade/answer/schemas";
import { REPLIES } from "@/lib/trade/words";
import { choicesOf } from "../ui/choices";
import { TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { DraftLines } from "./draft-lines";
import { columnsFor, LetterForm, SyntaxField } from "./letter-form";
import { FieldGrid } from "./parts";

export function AcknowledgementForm({ draft: { values, rows } }: { draft: Draft<"acknowledgement"> }): ReactNode {
  return (
    <LetterForm schema={acknowledgement} initial={values} action={acknowledgeOrderAction}>
      {(form) => {
        const column = columnsFor(form, "lines");
        const details = {
          quantity: column("Quantity", "quantity"),
          price: column("Price", "unitPrice"),
          later: column("Ships on", "date", { type: "date", width: "w-36" }),
        };
        const detail = (at: number): ReactNode =>
          details[form.values.lines![at]!.reply as keyof typeof details]?.cell(at);
        const choices = choicesOf(REPLIES).filter(
          ({ value }) => value !== "quantity" || form.values.format !== "uniform",
        );
        return (
          <>
            <Card padded>
              <FieldGrid>
                <TextField label="Sales order number" placeholder="The next one" {...form.field("number")} />
                <TextField label="Ships on" type="date" {...form.field("shipDate")} />
                <TextField label="Message" {...form.field("message")} />
                <SyntaxField form={form} among={["edifact", "x12", "uniform"]} />
              </FieldGrid>
            </Card>
            <Card title="Lines">
              <DraftLines
                rows={rows}
                columns={[
                  { title: "Ordered", right: true, cell: (at) => rows[at]!.quantity },
                  { title: "Price", right: true, cell: (at) => rows[at]!.unitPrice && showAmount(rows[at]!.unitPrice) },
                  column("Answer", "reply", { choices, width: "w-48" }),
                  { title: "Instead", cell: (at) => <div className="w-36">{detail(at)}</div> },
                ]}
              />
            </Card>
          </>
        );
      }}
    </LetterForm>
  );
}
