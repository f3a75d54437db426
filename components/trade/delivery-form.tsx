"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { sendDeliveryAction } from "@/app/_actions/trade";
import { counted } from "@/lib/platform/words";
import type { Draft } from "@/lib/trade/answer/drafts";
import { packPallets } from "@/lib/trade/answer/pack-pallets";
import { delivery, MOST_PALLETS, STORAGE } from "@/lib/trade/answer/schemas";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { SelectField, TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { withQuery } from "../ui/links";
import { Table } from "../ui/table";
import type { FormState } from "../ui/use-form";
import { DraftLines } from "./draft-lines";
import { columnsFor, LetterForm, RemoveButton, SyntaxField } from "./letter-form";
import { FieldGrid, LineGoods } from "./parts";

type Props = { draft: Draft<"delivery"> };
type Form = FormState<Props["draft"]["values"]>;

function Pallets({ form, rows, onPack }: { form: Form; rows: Draft["rows"]; onPack(): void }): ReactNode {
  const packed = form.values.lines.flatMap(({ pallets = [] }, line) =>
    pallets.map(({ pallet }, at) => ({ line, at, pallet })),
  );
  const input = (title: string, name: string) => ({
    title,
    cell: ({ line, at }: (typeof packed)[number]) =>
      columnsFor(form, `lines.${line}.pallets`, `line ${line + 1}, part`)(title, name).cell(at),
  });
  const aside = (
    <div className="flex items-center gap-3">
      {packed.length > 0 && (
        <span className="text-soft">{counted(new Set(packed.map(({ pallet }) => String(pallet))).size, "pallet")}</span>
      )}
      <Button small onClick={onPack}>
        Pack onto pallets
      </Button>
    </div>
  );
  return (
    <Card title="Pallets" aside={aside}>
      {packed.length === 0 ? (
        <p className="p-4 text-soft">
          Say how many of each line fit on a pallet, then pack. Each pallet gets an SSCC and a label.
        </p>
      ) : (
        <>
          <Table
            label="Pallets"
            rows={packed}
            keyOf={({ line, at }) => `${line} ${at}`}
            columns={[
              input("Pallet", "pallet"),
              { title: "Product", wraps: true, cell: ({ line }) => <LineGoods line={rows[line]!} /> },
              input("On it", "quantity"),
              {
                ...{ title: "Remove", head: null, right: true },
                cell: ({ line, at }) => (
                  <RemoveButton
                    label={`line ${line + 1}, part ${at + 1}`}
                    list={form.field<unknown[]>(`lines.${line}.pallets`)}
                    at={at}
                  />
                ),
              },
            ]}
          />
          <p className="border-t px-4 py-2 text-soft">To mix products on a pallet, give them the same pallet number.</p>
        </>
      )}
    </Card>
  );
}

export function DeliveryForm({ draft: { values, rows, asn, choices = [] } }: Props): ReactNode {
  const [router, others] = [useRouter(), useSearchParams().get("with")];
  const [perPallet, setPerPallet] = useState<Record<number, string>>({});
  const join = (id: string): void =>
    router.replace(withQuery(window.location.pathname, { with: others ? `${others},${id}` : id }));
  const pack = (form: Form): void => {
    const packed = packPallets(form.values.lines.map(({ quantity }, at) => ({ quantity, perPallet: perPallet[at] })));
    if (packed)
      form.update((before) => ({
        ...before,
        lines: before.lines.map((line, at) => ({ ...line, pallets: packed[at] })),
      }));
    else toast.error(`Give each quantity as a number, and no more than ${MOST_PALLETS} pallets to a load.`);
  };
  return (
    <LetterForm schema={delivery} initial={values} action={sendDeliveryAction}>
      {(form) => {
        const [{ field }, column] = [form, columnsFor(form, "lines")];
        const final = (at: number): ReactNode => {
          const { value, onChange } = field<boolean>(`lines.${at}.final`);
          return (
            <input
              type="checkbox"
              aria-label={`No more to come, line ${at + 1}`}
              checked={value}
              onChange={() => onChange(!value)}
            />
          );
        };
        const each = (at: number): ReactNode => (
          <div className="w-24">
            <TextField
              hideLabel
              label={`To a pallet, line ${at + 1}`}
              placeholder="All"
              value={perPallet[at] ?? ""}
              onChange={(value) => setPerPallet({ ...perPallet, [at]: value })}
            />
          </div>
        );
        return (
          <>
            <Card title="Load" padded>
              <FieldGrid>
                <TextField label="Arrives on" type="date" {...field("deliveryDate")} />
                {asn ? (
                  <>
                    <TextField label="Vendor number" hint="It starts the ASN's number." {...field("vendorCode")} />
                    <SelectField label="Storage location" choices={choicesOf(STORAGE)} {...field("storage")} />
                  </>
                ) : (
                  <>
                    <TextField label="Delivery number" placeholder="The next one" {...field("number")} />
                    <TextField label="Carrier" {...field("carrier")} />
                    <SyntaxField form={form} among={["tradacoms", "edifact", "x12"]} />
                  </>
                )}
                <TextField
                  label="GS1 company prefix"
                  hint="The supplier's own. SSCCs start with it."
                  {...field("ssccPrefix")}
                />
                {choices.length > 0 && (
                  <SelectField
                    label="Another order on this load"
                    hint="Choose it first: the form starts again."
                    choices={[{ value: "", label: "Choose an order" }, ...choices]}
                    value=""
                    onChange={join}
                  />
                )}
              </FieldGrid>
            </Card>
            <Card title="Lines">
              <DraftLines
                rows={rows}
                columns={[
                  { title: "Left", right: true, cell: (at) => rows[at]!.undelivered },
                  column("Quantity", "quantity"),
                  { title: "To a pallet", cell: each },
                  column("Note", "note", { width: "w-36", placeholder: asn ? "FSC or PEFC" : "" }),
                  { title: "No more to come", cell: final },
                ]}
              />
            </Card>
            <Pallets form={form} rows={rows} onPack={() => pack(form)} />
          </>
        );
      }}
    </LetterForm>
  );
}
