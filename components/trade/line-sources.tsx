"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useDeferredValue, useState } from "react";
import { showAmount } from "@/lib/formats/grammar/decimal";
import { counted } from "@/lib/platform/words";
import type { ReadLines } from "@/lib/trade/answer/read-order-lines";
import type { Item } from "@/lib/trade/catalogue/search-catalogue";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { fetchJson } from "../ui/fetch-json";
import { TextField } from "../ui/fields";
import { withQuery } from "../ui/links";
import { formatMoney } from "../ui/money";
import { Notice } from "../ui/notice";
import { Availability } from "./availability";
import { Goods } from "./parts";
import { postTable, type TableBody, TableSource } from "./table-source";

export type TypedLine = Partial<ReadLines["lines"][number]>;

export interface SourceProps {
  pair: { buyer: string; supplier: string };
  onLines(lines: TypedLine[]): void;
  onClose(): void;
}

const FINDINGS_SHOWN = 10;

export function ImportDialog({ pair, onLines, onClose }: SourceProps): ReactNode {
  const add = ({ lines }: ReadLines): void => {
    onLines(lines);
    onClose();
  };
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (table: TableBody) => postTable<ReadLines>("/api/v1/trade/order-lines", pair, table),
    onSuccess: (read) => (read.findings.some(({ code }) => code !== "sheet.no-header") ? undefined : add(read)),
  });
  const findings = data?.findings.toSorted((a, b) => a.severity.localeCompare(b.severity)) ?? [];
  return (
    <Dialog
      wide
      title="Paste or import lines"
      description="They are added to the form, where you can still change them."
      onClose={onClose}
    >
      <TableSource
        hint="Its columns are Product and Quantity, and may be Unit price, Description and Pack size."
        example={"9521201000016\t12"}
        busy={isPending}
        onTable={mutate}
      />
      {error && <Notice tone="bad">{error.message}</Notice>}
      {findings.slice(0, FINDINGS_SHOWN).map(({ severity, message }, at) => (
        <Notice key={at} tone={severity === "error" ? "bad" : "warn"}>
          {message}
        </Notice>
      ))}
      {findings.length > FINDINGS_SHOWN && <p className="text-soft">And {findings.length - FINDINGS_SHOWN} more.</p>}
      {data && data.lines.length > 0 && (
        <Button variant="primary" onClick={() => add(data)}>
          {`Add the ${counted(data.lines.length, "line")} with no error`}
        </Button>
      )}
    </Dialog>
  );
}

export function CatalogueDialog({ pair, onLines, onClose }: SourceProps): ReactNode {
  const [typed, setTyped] = useState("");
  const [added, setAdded] = useState<number[]>([]);
  const url = withQuery("/api/v1/trade/catalogue", { ...pair, q: useDeferredValue(typed), limit: 12 });
  const { data, error } = useQuery({
    queryKey: [url],
    queryFn: () => fetchJson<{ items: Item[] }>(url),
    placeholderData: (before) => before,
  });
  const add = ({ id, product, description, price }: Item): void => {
    onLines([
      {
        product,
        description: description?.slice(0, 80),
        quantity: "1",
        retailPrice: price?.price && showAmount(price.price),
      },
    ]);
    setAdded([...added, id]);
  };
  return (
    <Dialog
      wide
      title="Add from the catalogue"
      description={`What ${pair.supplier} has listed for ${pair.buyer}.`}
      onClose={onClose}
    >
      <TextField label="Title, author or code" maxLength={80} value={typed} onChange={setTyped} />
      {error && <Notice tone="bad">{error.message}</Notice>}
      {data?.items.length === 0 && (
        <p className="text-soft">{typed ? "Nothing matches." : "No price list has come from this supplier."}</p>
      )}
      <ul className="divide-y">
        {data?.items.map((item) => (
          <li key={item.id} className="flex items-center gap-3 py-1.5">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <Goods name={item.description} code={item.product}>
                {item.author}
              </Goods>
            </div>
            <Availability item={item} />
            <span className="tabular-nums">
              {item.price?.price && formatMoney(item.price.price, item.price.currency)}
            </span>
            <Button
              small
              aria-label={`Add ${item.description ?? item.product}`}
              disabled={added.includes(item.id)}
              onClick={() => add(item)}
            >
              {added.includes(item.id) ? "Added" : "Add"}
            </Button>
          </li>
        ))}
      </ul>
      <Button onClick={onClose}>Done</Button>
    </Dialog>
  );
}
