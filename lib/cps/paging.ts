import { type Page, toPage } from "@/lib/platform/paging";

export function pageById<Row extends { id: number }>(rows: Row[], limit: number): Page<Row> {
  return toPage(
    rows,
    limit,
    ({ id }) => id,
    (row) => row,
  );
}
