/** No more of a record than this is shown against a ruler. */
export const RULER_WIDTH = 400;

/** `----+----1----+----2`, as a mainframe editor marks columns. */
export function ruler(width: number): string {
  const mark = (column: number): string =>
    column % 10 === 0 ? String((column / 10) % 10) : column % 5 === 0 ? "+" : "-";
  return Array.from({ length: width }, (_, at) => mark(at + 1)).join("");
}

/** "14-35", "26", or nothing for a field that is empty. */
export function columnsOf({ column, width }: { column: number; width: number }): string {
  return width === 0 ? "" : width === 1 ? String(column) : `${column}-${column + width - 1}`;
}
