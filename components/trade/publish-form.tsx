"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { messageOf } from "@/lib/platform/errors";
import type { Sent } from "@/lib/trade/answer/post-letter";
import type { ActionResult } from "../ui/action-result";
import { choicesOf } from "../ui/choices";
import { SelectField, TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";
import { LetterForm } from "./letter-form";
import { FieldGrid } from "./parts";
import { postTable, type TableBody, TableSource } from "./table-source";

interface Values {
  buyer: string;
  supplier: string;
  replacement: string;
  from: string;
  dateOrder: string;
  /** The table, under the name whose fault the form shows. */
  lines?: TableBody;
  preview?: boolean;
}

const hasTable = z.object({ lines: z.object({}, "Choose a spreadsheet, or paste rows and read them.") });
const KINDS = { no: "Changes to some products", yes: "The whole list, replacing the last" };
const DATE_ORDERS = { "day-first": "Day first", "month-first": "Month first" };

function publish({ lines, preview, ...query }: Values): Promise<ActionResult<Sent>> {
  return postTable<Sent>("/api/v1/trade/catalogue", { ...query, preview: preview ? "yes" : "" }, lines!).then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({ ok: false, code: "invalid", message: messageOf(error) }),
  );
}

export function PublishForm({ buyer, supplier }: { buyer: string; supplier: string }): ReactNode {
  const initial: Values = { buyer, supplier, replacement: "no", from: "", dateOrder: "" };
  return (
    <LetterForm schema={hasTable} initial={initial} action={publish}>
      {({ field, values }) => (
        <Card
          title="Prices"
          padded
          aside={
            <a href="/api/v1/trade/catalogue/csv?template=yes" download className="link">
              Download a template
            </a>
          }
        >
          <FieldGrid>
            <SelectField label="It holds" choices={choicesOf(KINDS)} {...field("replacement")} />
            <TextField label="Prices start" type="date" hint="Today, unless a row gives a date." {...field("from")} />
            <SelectField
              label="Dates are written"
              choices={choicesOf(DATE_ORDERS, "As the table shows")}
              {...field("dateOrder")}
            />
          </FieldGrid>
          <TableSource
            hint="It needs a header with a Product column. Give a product a row for each of its dated prices."
            example={"Product\tTitle\tPrice\n9521201000016\tSalt Roads\t12.50"}
            onTable={field<TableBody>("lines").onChange}
          />
          {values.lines && <Notice tone="info">Ready to preview: {values.lines.name}</Notice>}
        </Card>
      )}
    </LetterForm>
  );
}
