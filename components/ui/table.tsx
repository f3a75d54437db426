import clsx from "clsx";
import type { ReactNode } from "react";

export interface Column<Row> {
  title: string;
  /** Shown in place of the title, which screen readers still get if this is null. */
  head?: ReactNode;
  cell(row: Row): ReactNode;
  right?: boolean;
  /** Lets long text wrap, where other columns keep to one line. */
  wraps?: boolean;
  /** Left out on a narrow screen, so that the rest fits. */
  spare?: boolean;
}

interface TableProps<Row> {
  label: string;
  /** A column that does not apply is given as false. */
  columns: (Column<Row> | false)[];
  rows: Row[];
  keyOf(row: Row): string | number;
  marked?(row: Row): boolean;
}

/** The shell's row keys work on every table made with this. */
export function Table<Row>({ label, columns: given, rows, keyOf, marked }: TableProps<Row>): ReactNode {
  const columns = given.filter((column) => column !== false);
  const cellStyle = ({ right, spare, head }: Column<Row>): string =>
    clsx(
      "px-2 first:pl-4 last:pr-4",
      // Text after a column of figures needs room, or the two read as one.
      right ? "text-right" : "text-left xl:[.text-right+&]:pl-5",
      spare && "max-xl:hidden",
      // A row's buttons stay in reach when the table scrolls sideways.
      head === null && "md:last:sticky md:last:right-0 md:last:bg-inherit",
    );
  return (
    <div
      role="region"
      aria-label={`${label}, scrollable`}
      tabIndex={0}
      className="relative overflow-x-auto -outline-offset-2"
    >
      <table aria-label={label} data-rows className="w-full tabular-nums">
        <thead>
          <tr className="border-b text-xs text-soft">
            {columns.map((column) => (
              <th
                key={column.title}
                scope="col"
                className={clsx(cellStyle(column), "h-8 font-medium whitespace-nowrap")}
              >
                {column.head === null ? <span className="sr-only">{column.title}</span> : (column.head ?? column.title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => (
            <tr
              key={keyOf(row)}
              className={marked?.(row) ? "bg-accent-wash" : "bg-surface focus-within:bg-page hover:bg-page"}
            >
              {columns.map((column) => (
                <td
                  key={column.title}
                  className={clsx(
                    cellStyle(column),
                    "h-10 py-1",
                    column.wraps ? "min-w-40 wrap-anywhere" : "whitespace-nowrap",
                  )}
                >
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
