import { can, requirePermission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { KINDS } from "./kinds";
import { kindsFor, mayNarrowBy } from "./scope";
import { STATUSES } from "./statuses";

type Choices = Record<"kinds" | "partners" | "statuses", { value: string; label: string }[]>;

/** What this actor can narrow a search by. */
export async function listSearchChoices(ctx: Context): Promise<Choices> {
  requirePermission(ctx, "search.use");
  const kinds = kindsFor(ctx.actor);
  const partners = can(ctx.actor, "partners.read")
    ? await ctx.db.partner.findMany({ select: { id: true, name: true }, orderBy: { name: "asc" } })
    : [];
  return {
    kinds: kinds.map((value) => ({ value, label: KINDS[value].many })),
    partners: partners.map(({ id, name }) => ({ value: String(id), label: name })),
    statuses: Object.entries(STATUSES)
      .filter(([, status]) => mayNarrowBy(ctx.actor, status))
      .map(([value, { label }]) => ({ value, label })),
  };
}
