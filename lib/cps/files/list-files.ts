import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import type { CpsFile, CpsFileState } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageById, pageSize } from "@/lib/platform/paging";
import { FILE_STATES } from "./states";

export const fileFilter = z.object({
  q: optional(line(80)),
  owner: optional(line(17)),
  type: optional(line(4)),
  state: optional(z.enum(Object.keys(FILE_STATES) as CpsFileState[])),
  after: numberCursor,
  limit: pageSize,
});

/** Newest first. Handshakes are left out unless they are asked for, or need a person. */
export async function listCpsFiles(ctx: Context, input: z.input<typeof fileFilter>): Promise<Page<CpsFile>> {
  authorise(ctx, "cps.read");
  const { q, owner, type, state, after, limit } = parseInput(fileFilter, input);
  const rows = await ctx.db.cpsFile.findMany({
    where: {
      owner,
      type,
      state,
      name: q ? containing(q) : undefined,
      id: { lt: after },
      OR: (q ?? type ?? state) ? undefined : [{ type: { not: "H" } }, { state: "held" }],
    },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return pageById(rows, limit);
}
