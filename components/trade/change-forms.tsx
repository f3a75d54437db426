"use client";

import type { ReactNode } from "react";
import { amendOrderAction, cancelOrderAction, chaseOrderAction } from "@/app/_actions/trade";
import type { Draft } from "@/lib/trade/answer/drafts";
import { amendment, chosenLines } from "@/lib/trade/answer/schemas";
import { TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { DraftLines } from "./draft-lines";
import { columnsFor, LetterForm } from "./letter-form";
import { NewLines } from "./new-lines";
import { FieldGrid } from "./parts";

export function AmendmentForm({ draft: { values, rows, order } }: { draft: Draft<"amendment"> }): ReactNode {
  const pair = { buyer: order.buyer.mailbox, supplier: order.supplier.mailbox };
  return (
    <LetterForm schema={amendment} initial={values} action={amendOrderAction}>
      {(form) => {
        const column = columnsFor(form, "lines");
        return (
          <>
            <Card padded>
              <FieldGrid>
                <TextField label="Deliver from" type="date" {...form.field("earliest")} />
                <TextField label="Deliver by" type="date" {...form.field("latest")} />
              </FieldGrid>
            </Card>
            <Card title="Lines" aside={<span className="text-soft">A quantity of 0 cancels a line.</span>}>
              <DraftLines
                rows={rows}
                columns={[
                  { title: "Ordered", right: true, cell: (at) => rows[at]!.quantity },
                  { title: "Delivered", right: true, cell: (at) => rows[at]!.delivered },
                  column("Quantity", "quantity"),
                  column("Unit price", "unitPrice"),
                ]}
              />
            </Card>
            <NewLines form={form} list="added" pair={pair} />
          </>
        );
      }}
    </LetterForm>
  );
}

/** A cancellation or a chaser. */
export function ChosenLinesForm({
  draft: { kind, values, rows },
}: {
  draft: Draft<"cancellation" | "chaser">;
}): ReactNode {
  const verb = kind === "chaser" ? "Chase" : "Cancel";
  return (
    <LetterForm schema={chosenLines} initial={values} action={kind === "chaser" ? chaseOrderAction : cancelOrderAction}>
      {(form) => {
        const { value: chosen, onChange } = form.field<string[]>("lines");
        const tick = (at: number): ReactNode => {
          const { id } = rows[at]!;
          const toggle = (): void =>
            onChange(chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]);
          return (
            <input
              type="checkbox"
              aria-label={`${verb} line ${at + 1}`}
              checked={chosen.includes(id)}
              onChange={toggle}
            />
          );
        };
        return (
          <Card title="Outstanding lines">
            <DraftLines
              rows={rows}
              columns={[
                { title: "Ordered", right: true, cell: (at) => rows[at]!.quantity },
                { title: "Outstanding", right: true, cell: (at) => rows[at]!.outstanding },
                { title: verb, right: true, cell: tick },
              ]}
            />
          </Card>
        );
      }}
    </LetterForm>
  );
}
