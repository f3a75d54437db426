import type { ReactNode } from "react";
import type { ImportReport } from "@/lib/cps/imports";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Notice } from "../ui/notice";
import { Table } from "../ui/table";

const FAULTS_SHOWN = 12;

export function ReportView({ report: { columns, rows, findings, good, bad } }: { report: ImportReport }): ReactNode {
  const all = [...findings, ...rows.flatMap((row) => row.findings)];
  const remarks = all.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const used = columns.map((title, at) => ({ title, at })).filter(({ at }) => rows.some(({ cells }) => cells[at]));
  const notices = (some: typeof remarks): ReactNode =>
    some.map(({ severity, message }, at) => (
      <Notice key={at} tone={severity === "error" ? "bad" : "warn"}>
        {message}
      </Notice>
    ));
  return (
    <>
      {remarks.length > 0 && (
        <div className="grid gap-1.5 border-b p-4">
          {notices(remarks.slice(0, FAULTS_SHOWN))}
          {remarks.length > FAULTS_SHOWN && (
            <details>
              <summary className="w-fit py-1 text-soft">
                {counted(remarks.length - FAULTS_SHOWN, "more remark")}
              </summary>
              <div className="grid gap-1.5">{notices(remarks.slice(FAULTS_SHOWN))}</div>
            </details>
          )}
        </div>
      )}
      {rows.length > 0 && (
        <Table
          label="Preview"
          rows={rows}
          keyOf={({ row }) => row}
          columns={[
            { title: "Row", cell: ({ row }) => row },
            {
              title: "Result",
              cell({ findings: own }) {
                if (own.some(({ severity }) => severity === "error")) return <Badge tone="bad">Faulty</Badge>;
                return own.length > 0 ? <Badge tone="warn">Good, but check</Badge> : <Badge tone="good">Good</Badge>;
              },
            },
            ...used.map(({ title, at }) => ({ title, cell: ({ cells }: ImportReport["rows"][number]) => cells[at] })),
          ]}
        />
      )}
      {good + bad > rows.length && (
        <p className="border-t px-4 py-2 text-soft">
          These are the first {rows.length} of {counted(good + bad, "row")}, with the faulty ones first.
        </p>
      )}
    </>
  );
}
