type Down<Field extends string> = { [Name in Field | "id"]?: "desc" };

interface Walk<Field extends string> {
  /** The rows after the cursor. */
  past: object;
  orderBy: Down<Field>[];
}

interface Table<Field extends string> {
  findFirst(query: {
    where: { id: { lte: number } };
    orderBy: { id: "desc" };
  }): PromiseLike<Record<Field, Date | string> | null>;
}

/**
 * How to page a table from its newest row. A list that is narrowed by dates goes in the order of `datedBy`: by number,
 * PostgreSQL would pass over every later row to reach a day long past.
 */
export async function newestFirst<Field extends string>(
  table: Table<NoInfer<Field>>,
  datedBy: Field | undefined,
  after: number | undefined,
): Promise<Walk<Field>> {
  const earlier = { id: { lt: after } };
  const byId = { id: "desc" } as Down<Field>;
  if (!datedBy) return { past: earlier, orderBy: [byId] };
  // The row before it stands in for one that has gone.
  const last = after && (await table.findFirst({ where: { id: { lte: after } }, orderBy: { id: "desc" } }));
  return {
    past: last ? { [datedBy]: { lte: last[datedBy] }, OR: [{ [datedBy]: { lt: last[datedBy] } }, earlier] } : earlier,
    orderBy: [{ [datedBy]: "desc" } as Down<Field>, byId],
  };
}
