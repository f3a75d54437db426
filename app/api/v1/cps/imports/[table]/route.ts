import { api, bodyOf } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { importerFor } from "@/lib/cps/importers";
import { SHEET_LIMITS } from "@/lib/formats/sheets";
import { Refusal } from "@/lib/platform/errors";

async function readTable(request: Request): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bodyOf(request)) {
    if ((size += piece.length) > SHEET_LIMITS.bytes) {
      throw new Refusal(
        "too_large",
        `A table may be at most ${SHEET_LIMITS.bytes / 1e6} MB. Split it into smaller files.`,
      );
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The template: a header and no rows. */
export const GET = api<{ table: string }>("cps.read", (_, { params: { table } }) => {
  const columns = Object.values(importerFor(table).columns).map(({ title }) => [title, () => ""] as const);
  return csvResponse(`cps-${table}-template.csv`, Object.fromEntries(columns), async () => ({ items: [], next: null }));
});

export const POST = api<{ table: string }>("cps.work", async (ctx, { request, params, query }) => {
  const { run } = importerFor(params.table);
  const bytes = await readTable(request);
  return run(ctx, { ...query, content: query.pasted ? bytes.toString() : bytes } as never);
});
