"use client";

import { type ReactNode, useState } from "react";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { Table } from "../ui/table";
import type { FormState } from "../ui/use-form";
import { columnsFor, placesIn, removeColumn } from "./letter-form";
import { CatalogueDialog, ImportDialog, type SourceProps, type TypedLine } from "./line-sources";

interface NewLinesProps {
  form: Pick<FormState<unknown>, "field">;
  /** Which of the form's lists it fills. */
  list: "lines" | "added";
  pair: SourceProps["pair"];
}

/** Lines that are typed, pasted, imported or taken from the catalogue. */
export function NewLines({ form, list, pair }: NewLinesProps): ReactNode {
  const [open, setOpen] = useState<"import" | "catalogue">();
  const { value: lines, onChange } = form.field<TypedLine[]>(list);
  const noun = list === "lines" ? "line" : "new line";
  const column = columnsFor(form, list, noun);
  const filled = lines.filter(({ product, quantity }) => product || quantity);
  const source = {
    pair,
    onLines: (more: TypedLine[]) => onChange([...filled, ...more]),
    onClose: () => setOpen(undefined),
  };
  const buttons = (
    <div className="flex flex-wrap gap-2">
      <Button small onClick={() => onChange([...lines, { product: "", quantity: "" }])}>
        Add a line
      </Button>
      <Button small onClick={() => setOpen("catalogue")}>
        From the catalogue
      </Button>
      <Button small onClick={() => setOpen("import")}>
        Paste or import
      </Button>
    </div>
  );
  return (
    <Card title={list === "lines" ? "Lines" : "New lines"} aside={buttons}>
      {lines.length === 0 ? (
        <p className="p-4 text-soft">
          Type a line, pick from the supplier's catalogue, or bring rows from a spreadsheet.
        </p>
      ) : (
        <Table
          label="New lines"
          rows={placesIn(lines)}
          keyOf={(at) => at}
          columns={[
            column("Product", "product", { width: "w-36" }),
            column("Description", "description", { width: "min-w-44" }),
            column("Quantity", "quantity", { width: "w-20" }),
            column("Pack size", "packSize", { width: "w-16" }),
            column("Unit price", "unitPrice", { width: "w-20" }),
            column("Retail price", "retailPrice", { width: "w-20" }),
            removeColumn(form, list, noun),
          ]}
        />
      )}
      {open === "import" && <ImportDialog {...source} />}
      {open === "catalogue" && <CatalogueDialog {...source} />}
    </Card>
  );
}
