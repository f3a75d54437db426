import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { once } from "@/app/_server/idempotency";
import { readTable } from "@/app/_server/tables";
import { importerFor } from "@/lib/cps/importers";

/** The template: a header and no rows. */
export const GET = api<{ table: string }>("cps.read", (_, { params: { table } }) => {
  const columns = Object.values(importerFor(table).columns).map(({ title }) => [title, () => ""] as const);
  return csvResponse(`cps-${table}-template.csv`, Object.fromEntries(columns), async () => ({ items: [], next: null }));
});

export const POST = api<{ table: string }>(
  "cps.work",
  once(async (ctx, { request, params, query }) => {
    const { run } = importerFor(params.table);
    const bytes = await readTable(request);
    return run(ctx, { ...query, content: query.pasted ? bytes.toString() : bytes } as never);
  }, readTable),
);
