"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { sendInvoiceAction } from "@/app/_actions/trade";
import { workOutInvoice } from "@/lib/formats/documents/work-out-invoice";
import type { Draft } from "@/lib/trade/answer/drafts";
import { priceInvoice } from "@/lib/trade/answer/price-invoice";
import { invoice, invoiceFigures, VAT_CODES } from "@/lib/trade/answer/schemas";
import { totalsOf } from "../documents/document-words";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { SelectField, TextArea, TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { withQuery } from "../ui/links";
import { formatMoney } from "../ui/money";
import { Table } from "../ui/table";
import { DraftLines } from "./draft-lines";
import { columnsFor, LetterForm, placesIn, removeColumn, SyntaxField } from "./letter-form";
import { FieldGrid } from "./parts";

const POSTAGE = { code: "Z13", description: "Postage and packing", amount: "", vatCode: "S" };
const VAT_CHOICES = choicesOf(VAT_CODES);

/** Worked out as the form is typed, by the code that works out the invoice itself. */
function Totals({ values, currency }: { values: unknown; currency: string }): ReactNode {
  const { data } = invoiceFigures.safeParse(values);
  const worked =
    data && workOutInvoice({ kind: "invoice", number: "", buyer: {}, supplier: {}, ...priceInvoice(data) });
  return (
    <Card title="Totals" padded>
      {worked ? (
        <dl aria-live="polite" className="grid gap-1 tabular-nums">
          {totalsOf(worked).map(([label, amount]) => (
            <div key={label} className="flex justify-between gap-3 last:border-t last:pt-1 last:font-semibold">
              <dt>{label}</dt>
              <dd>{formatMoney(amount, currency)}</dd>
            </div>
          ))}
        </dl>
      ) : (
        <p className="text-soft">They show once every line and charge has its figures.</p>
      )}
    </Card>
  );
}

export function InvoiceForm({ draft: { values, rows, order, choices = [] } }: { draft: Draft<"invoice"> }): ReactNode {
  const router = useRouter();
  const numbers = new Set(values.lines.map(({ deliveryNumber }) => deliveryNumber));
  return (
    <LetterForm schema={invoice} initial={values} action={sendInvoiceAction}>
      {(form) => {
        const [{ field }, { lines }] = [form, form.values];
        const [column, chargeColumn] = [columnsFor(form, "lines"), columnsFor(form, "charges", "charge")];
        const charges = field<object[]>("charges");
        const isMixed = (at: number): boolean => lines[at]!.vatCode === "A";
        return (
          <>
            <Card title="Invoice" padded>
              <FieldGrid>
                <TextField label="Invoice number" placeholder="The next one" {...field("number")} />
                <TextField label="Date" type="date" {...field("date")} />
                <TextField label="Tax point" type="date" hint="The date, if it is left blank." {...field("taxPoint")} />
                <SyntaxField form={form} among={["tradacoms", "edifact", "x12"]} />
                <TextField label="Days to pay" {...field("days")} />
                <TextField label="Settlement discount %" {...field("settlementPercent")} />
                <TextField label="Standard VAT rate %" {...field("vatRate")} />
                {choices.length > 1 && (
                  <SelectField
                    label="For delivery"
                    hint="Choose it first: the form starts again."
                    choices={numbers.size > 1 ? [{ value: "", label: "All of them" }, ...choices] : choices}
                    value={numbers.size > 1 ? "" : ([...numbers][0] ?? "")}
                    onChange={(delivery) => router.replace(withQuery(window.location.pathname, { delivery }))}
                  />
                )}
              </FieldGrid>
              <FieldGrid>
                <TextField label="Supplier's VAT number" {...field("vatNumber")} />
                <TextArea label="Supplier's address" rows={2} {...field("address")} />
                <TextField label="Supplier's postcode" {...field("postcode")} />
              </FieldGrid>
            </Card>
            <Card
              title="Lines"
              aside={<span className="text-soft">Prices are for each, before discount and VAT.</span>}
            >
              <DraftLines
                rows={rows}
                columns={[
                  choices.length > 0 && { title: "Delivery", spare: true, cell: (at) => lines[at]!.deliveryNumber },
                  column("Quantity", "quantity", { width: "w-20" }),
                  column("Price", "price", { width: "w-20" }),
                  column("Discount %", "discountPercent", { width: "w-16" }),
                  column("VAT", "vatCode", { choices: VAT_CHOICES, width: "w-28" }),
                  placesIn(lines).some(isMixed) && column("Part with VAT", "standardPart", { when: isMixed }),
                ]}
              />
            </Card>
            <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[2fr_1fr]">
              <Card
                title="Sundry charges"
                aside={
                  <Button small onClick={() => charges.onChange([...charges.value, { ...POSTAGE }])}>
                    Add a charge
                  </Button>
                }
              >
                {charges.value.length === 0 ? (
                  <p className="p-4 text-soft">None. Add one for postage, packing or the like.</p>
                ) : (
                  <Table
                    label="Sundry charges"
                    rows={placesIn(charges.value)}
                    keyOf={(at) => at}
                    columns={[
                      chargeColumn("Code", "code", { width: "w-14" }),
                      chargeColumn("Description", "description", { width: "min-w-36" }),
                      chargeColumn("Amount", "amount", { width: "w-20" }),
                      chargeColumn("VAT", "vatCode", {
                        choices: VAT_CHOICES.filter(({ value }) => value !== "A"),
                        width: "w-28",
                      }),
                      removeColumn(form, "charges", "charge"),
                    ]}
                  />
                )}
              </Card>
              <Totals values={form.values} currency={order.currency ?? ""} />
            </div>
          </>
        );
      }}
    </LetterForm>
  );
}
