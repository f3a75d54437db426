"use client";

import { type ReactNode, useState } from "react";
import type { z } from "zod";
import { authoriseReturnAction, confirmReturnAction, requestReturnAction } from "@/app/_actions/trade";
import { RETURN_DISPOSALS } from "@/lib/formats/returns/layouts";
import type { ReturnDraft } from "@/lib/trade/returns/draft-return";
import { DECISIONS, returnAuthorisation, returnConfirmation, returnRequest } from "@/lib/trade/returns/schemas";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { SelectField, TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";
import { type Column, Table } from "../ui/table";
import { columnsFor, LetterForm, placesIn, removeColumn } from "./letter-form";
import { FieldGrid, Goods } from "./parts";

const blankLine = () => ({ isbn: "", quantity: "", reason: "B00" });

export function RequestForm({ buyer, supplier }: { buyer: string; supplier: string }): ReactNode {
  const initial: z.input<typeof returnRequest> = { buyer, supplier, lines: [blankLine()] };
  return (
    <LetterForm schema={returnRequest} initial={initial} action={requestReturnAction}>
      {(form) => {
        const [column, lines] = [columnsFor(form, "lines"), form.field<object[]>("lines")];
        const add = (
          <Button small onClick={() => lines.onChange([...lines.value, blankLine()])}>
            Add a book
          </Button>
        );
        return (
          <>
            <Card padded>
              <FieldGrid>
                <TextField
                  label="Reference"
                  hint="The supplier quotes it on the credit note."
                  {...form.field("reference")}
                />
                <TextField
                  label="Customer's GLN or SAN"
                  placeholder="The mailbox's own"
                  {...form.field("customerId")}
                />
              </FieldGrid>
            </Card>
            <Card title="Books" aside={add}>
              <Table
                label="Books"
                rows={placesIn(lines.value)}
                keyOf={(at) => at}
                columns={[
                  column("ISBN", "isbn", { width: "w-36" }),
                  column("Title", "title", { width: "min-w-40" }),
                  column("Copies", "quantity", { width: "w-16" }),
                  column("Reason", "reason", { width: "w-16" }),
                  column("Fault code", "faultCode", { width: "w-16" }),
                  column("Invoice", "invoiceNumber"),
                  removeColumn(form, "lines"),
                ]}
              />
              <p className="border-t px-4 py-2 text-soft">
                Reasons are BIC's codes. B30 (a defect) and B31 (damage) need a fault code.
              </p>
            </Card>
          </>
        );
      }}
    </LetterForm>
  );
}

function Books({
  rows,
  title,
  columns,
}: {
  rows: ReturnDraft["rows"];
  title: string;
  columns: Column<number>[];
}): ReactNode {
  const book = (at: number): ReactNode => (
    <Goods name={rows[at]!.title} code={rows[at]!.isbn}>
      {rows[at]!.note}
    </Goods>
  );
  return (
    <Card title="Books">
      <Table
        label="Books"
        rows={placesIn(rows)}
        keyOf={(at) => at}
        columns={[
          { title: "Book", wraps: true, cell: book },
          { title, right: true, cell: (at) => rows[at]!.most },
          ...columns,
        ]}
      />
    </Card>
  );
}

/** An authorisation or a confirmation. As `DraftForm` does, it keeps what it opened with. */
export function ReturnStepForm({ draft: latest }: { draft: ReturnDraft | string }): ReactNode {
  const [draft] = useState(latest);
  if (typeof draft === "string") return <Notice tone="info">{draft}</Notice>;
  if (draft.step === "confirmation") {
    return (
      <LetterForm schema={returnConfirmation} initial={draft.values} action={confirmReturnAction}>
        {(form) => (
          <Books rows={draft.rows} title="Authorised" columns={[columnsFor(form, "lines")("Sending", "quantity")]} />
        )}
      </LetterForm>
    );
  }
  return (
    <LetterForm schema={returnAuthorisation} initial={draft.values} action={authoriseReturnAction}>
      {(form) => {
        const column = columnsFor(form, "lines");
        const is =
          (...wanted: string[]) =>
          (at: number) =>
            wanted.includes(form.values.lines[at]!.decision);
        return (
          <>
            <Card padded>
              <FieldGrid>
                <TextField
                  label="RAN"
                  placeholder="The next one"
                  hint="It goes on every parcel."
                  {...form.field("ran")}
                />
                <SelectField
                  label="What to do with the books"
                  choices={choicesOf(RETURN_DISPOSALS)}
                  {...form.field("disposal")}
                />
                <TextField label="Return to" hint="The address for the parcels." {...form.field("returnAddress")} />
                <TextField
                  label="Supplier's GLN or SAN"
                  placeholder="The mailbox's own"
                  {...form.field("supplierId")}
                />
              </FieldGrid>
            </Card>
            <Books
              rows={draft.rows}
              title="Requested"
              columns={[
                column("Decision", "decision", { choices: choicesOf(DECISIONS), width: "w-32" }),
                column("Copies", "quantity", { width: "w-16", when: is("authorise", "refuse") }),
                column("Credit each", "unitValue", { width: "w-28", when: is("authorise") }),
                column("Discount %", "discount", { width: "w-16", when: is("authorise") }),
                column("Code", "response", { width: "w-20", placeholder: "A01/R01", when: is("authorise", "refuse") }),
              ]}
            />
          </>
        );
      }}
    </LetterForm>
  );
}
