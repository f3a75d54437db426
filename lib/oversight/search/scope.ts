import { confine, type Own } from "@/lib/platform/access/confine";
import { can } from "@/lib/platform/access/roles";
import type { Actor, Context } from "@/lib/platform/context";
import { Refusal, refuseField } from "@/lib/platform/errors";
import { Prisma } from "@/lib/platform/generated/client";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import { keysOf } from "@/lib/trade/words";
import { type Kind, KINDS } from "./kinds";
import { CARRIAGE_PIECE, CONTENT_PIECE, WHOLE_FILE } from "./rows";
import type { SearchFilter } from "./schemas";
import { type Status, STATUSES } from "./statuses";
import { personMarks } from "./words";

const { sql } = Prisma;

/** The rows that a search may find, whatever it looks for. Each condition is on the search row `r`. */
export interface Scope {
  /** The partner that it is confined to. */
  own?: Own;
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

/** A file's status tells of all its receivers, so a partner has none of those. */
export function mayNarrowBy(actor: Actor, { kinds }: Status): boolean {
  return kinds.some((kind) => kindsFor(actor).includes(kind)) && (can(actor, "mail.read") || !kinds.includes("file"));
}

/**
 * A row lists every mailbox that it concerns, which is more than may see it. An entry is its own mailbox's alone, a row
 * about a whole file is for those who have all of it, and what transfers call a file is for staff.
 */
function belongingTo({ codes, mailboxIds }: Own): Prisma.Sql {
  const mine = sql`mailbox_id = ANY(${mailboxIds}::int[])`;
  return sql`r.mailboxes && ${codes}::text[] AND CASE r.kind
    WHEN 'order' THEN true
    WHEN 'entry' THEN EXISTS (SELECT FROM entry WHERE number = r.key AND ${mine})
    ELSE (r.piece < ${CARRIAGE_PIECE}::int OR r.piece >= ${CONTENT_PIECE}::int) AND (r.interchange <> ${WHOLE_FILE}::int
      OR EXISTS (SELECT FROM file WHERE id = r.file_id AND ${mine})
      OR EXISTS (SELECT FROM entry WHERE file_id = r.file_id AND interchange IS NULL AND ${mine})) END`;
}

/** The one place that decides what an actor finds, in the page, the palette, the API and exports alike. */
export async function scopeOf(ctx: Context, filter: SearchFilter): Promise<Scope> {
  const own = await confine(ctx, "search.use");
  const status = statusNamed(filter.status);
  const { gte, lt } = dayRange(filter.from, filter.to, (await readSettings(ctx)).timeZone);
  const { id, partner, person } = filter;
  if (own && (partner || person || (status && !mayNarrowBy(ctx.actor, status)))) {
    throw new Refusal(
      "invalid",
      "A partner can narrow a search by kind, date, and the status of an order or an entry.",
    );
  }
  return {
    own,
    kinds: kindsFor(ctx.actor).filter(
      (kind) => (filter.kind ?? kind) === kind && (status?.kinds.includes(kind) ?? true),
    ),
    dates: allOf([gte && sql`r.at >= ${gte}::timestamptz`, lt && sql`r.at < ${lt}::timestamptz`]),
    conditions: allOf([
      own && belongingTo(own),
      status?.test,
      id !== undefined && sql`r.key = ${id}::bigint`,
      partner !== undefined && (await concerningPartner(ctx, partner)),
      !!person && sql`r.words @> ${personMarks(person)}::text[]`,
    ]),
  };
}
