import { can } from "@/lib/platform/access/roles";
import type { Actor, Context } from "@/lib/platform/context";
import { refuseField } from "@/lib/platform/errors";
import { Prisma } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import { keysOf } from "@/lib/trade/words";
import { type Kind, KINDS } from "./kinds";
import type { SearchFilter } from "./schemas";
import { type Status, STATUSES } from "./statuses";
import { personMarks } from "./words";

const { sql } = Prisma;

/** The rows that a search may find, whatever it looks for. Each condition is on the search row `r`. */
export interface Scope {
  kinds: Kind[];
  /** An index has the rows in this order, so it is kept apart from the other conditions. */
  dates: Prisma.Sql;
  conditions: Prisma.Sql;
}

export const allOf = (conditions: (Prisma.Sql | false | undefined)[]): Prisma.Sql =>
  Prisma.join([sql`true`, ...conditions.filter((condition) => !!condition)], " AND ");

export function statusNamed(name: string | undefined): Status | undefined {
  if (name === undefined || Object.hasOwn(STATUSES, name)) return name ? STATUSES[name] : undefined;
  throw refuseField("invalid", "status", `"${name}" is not a status. Give one of ${Object.keys(STATUSES).join(", ")}.`);
}

async function concerningPartner({ db }: Context, partnerId: number): Promise<Prisma.Sql> {
  const mailboxes = await db.mailbox.findMany({ where: { partnerId }, select: { code: true } });
  return sql`r.mailboxes && ${mailboxes.map(({ code }) => code)}::text[]`;
}

export function kindsFor(actor: Actor): Kind[] {
  return keysOf(KINDS).filter((kind) => can(actor, KINDS[kind].needs));
}

/** The one place that decides what an actor finds, in the page, the palette, the API and exports alike. */
export async function scopeOf(ctx: Context, filter: SearchFilter): Promise<Scope> {
  const status = statusNamed(filter.status);
  const { gte, lt } = dayRange(filter.from, filter.to, (await readSettings(ctx)).timeZone);
  const { id, partner, person } = filter;
  return {
    kinds: kindsFor(ctx.actor).filter(
      (kind) => (filter.kind ?? kind) === kind && (status?.kinds.includes(kind) ?? true),
    ),
    dates: allOf([gte && sql`r.at >= ${gte}::timestamptz`, lt && sql`r.at < ${lt}::timestamptz`]),
    conditions: allOf([
      status?.test,
      id !== undefined && sql`r.key = ${id}::bigint`,
      partner !== undefined && (await concerningPartner(ctx, partner)),
      !!person && sql`r.words @> ${personMarks(person)}::text[]`,
    ]),
  };
}
