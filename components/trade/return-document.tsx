import type { ReactNode } from "react";
import { isAuthorised, RETURN_DISPOSALS, type Returns } from "@/lib/formats/returns";
import { formatDay } from "@/lib/platform/time";
import { KINDS } from "@/lib/trade/words";
import { Facts } from "../ui/layout";
import { Table } from "../ui/table";
import { Goods } from "./parts";

function remarkOn(line: Returns["lines"][number]): string {
  if ("reason" in line)
    return [`Reason ${line.reason}`, line.faultCode && `fault ${line.faultCode}`].filter(Boolean).join(", ");
  if ("quantitySent" in line) return `${line.quantityAuthorised} authorised`;
  return isAuthorised(line.response)
    ? `Authorised (${line.response}), credit ${line.unitValue} each`
    : `Refused (${line.response})`;
}

/** A request, an authorisation or a confirmation as a person reads it. */
export function ReturnDocument({ step: { kind, header, lines } }: { step: Returns }): ReactNode {
  const rows: Returns["lines"][number][] = lines;
  return (
    <article aria-label={KINDS[kind]} className="grid gap-3">
      <h2 className="text-lg font-semibold tracking-tight">{KINDS[kind]}</h2>
      <Facts
        facts={{
          Request: header.requestNumber,
          RAN: "ran" in header && header.ran,
          Date: header.date && formatDay(header.date),
          Customer: header.customerName,
          Supplier: header.supplierName,
          Reference: header.customerReference,
          "The books": "disposal" in header && RETURN_DISPOSALS[header.disposal],
          "Return to": "returnAddress" in header && header.returnAddress,
        }}
      />
      <Table
        label="Books"
        rows={rows.map((line, at) => ({ line, at }))}
        keyOf={({ at }) => at}
        columns={[
          { title: "Book", wraps: true, cell: ({ line }) => <Goods name={line.title ?? ""} code={line.isbn} /> },
          {
            title: "Copies",
            right: true,
            cell: ({ line }) => ("quantitySent" in line ? line.quantitySent : line.quantity),
          },
          { title: "Details", wraps: true, cell: ({ line }) => remarkOn(line) },
        ]}
      />
    </article>
  );
}
