import type { ReactNode } from "react";
import type { Draft } from "@/lib/trade/answer/drafts";
import { type Column, Table } from "../ui/table";
import { placesIn } from "./letter-form";
import { LineGoods } from "./parts";

/** A form's lines: what each is for, and then its own columns. */
export function DraftLines({ rows, columns }: { rows: Draft["rows"]; columns: (Column<number> | false)[] }): ReactNode {
  const varies = (name: "orderNumber" | "location"): boolean => rows.some((row) => row[name] !== rows[0]![name]);
  return (
    <Table
      label="Lines"
      rows={placesIn(rows)}
      keyOf={(at) => at}
      columns={[
        varies("orderNumber") && { title: "Order", cell: (at) => rows[at]!.orderNumber },
        { title: "Product", wraps: true, cell: (at) => <LineGoods line={rows[at]!} /> },
        varies("location") && { title: "To", cell: (at) => rows[at]!.location },
        ...columns,
      ]}
    />
  );
}
