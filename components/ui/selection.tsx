import { type ReactNode, useState } from "react";
import type { Column } from "./table";
import { useHydrated } from "./use-hydrated";

export interface Selection<Row> {
  /** The table's first column. */
  column: Column<Row>;
  /** Those of the rows in sight that are selected. */
  chosen: Row[];
  has(row: Row): boolean;
  clear(): void;
}

/** `rows` are those that can be selected. They are remembered by number, so a live refresh keeps the selection. */
export function useSelection<Row>(
  rows: Row[],
  numberOf: (row: Row) => number,
  nameOf: (row: Row) => string,
): Selection<Row> {
  const hydrated = useHydrated();
  const [selected, setSelected] = useState<number[]>([]);
  const has = (row: Row): boolean => selected.includes(numberOf(row)) && rows.includes(row);

  function checkbox(words: string, own: Row[]): ReactNode {
    const [checked, numbers] = [own.every(has), own.map(numberOf)];
    const others = selected.filter((number) => !numbers.includes(number));
    const toggle = (): void => setSelected(checked ? others : [...others, ...numbers]);
    return (
      <input
        type="checkbox"
        aria-label={words}
        className="block"
        disabled={!hydrated}
        checked={checked}
        onChange={toggle}
      />
    );
  }

  const column = {
    title: "Select",
    head: checkbox("Select all on this page", rows),
    cell: (row: Row) => rows.includes(row) && checkbox(`Select ${nameOf(row)}`, [row]),
  };
  return { column, chosen: rows.filter(has), has, clear: () => setSelected([]) };
}

export function SelectionBar({
  label,
  count,
  children,
}: {
  label: string;
  count: number;
  children: ReactNode;
}): ReactNode {
  if (count === 0) return null;
  return (
    <div
      role="toolbar"
      aria-label={label}
      className="fixed inset-x-4 bottom-20 popup z-30! mx-auto flex w-fit flex-wrap items-center gap-2 px-3 py-2"
    >
      <span className="mr-1 font-medium">{count} selected</span>
      {children}
    </div>
  );
}
