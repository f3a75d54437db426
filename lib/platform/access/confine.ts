import type { Actor, Database } from "../context";
import { type Permission, requirePermission } from "./roles";

/** What belongs to the partner that an actor is confined to. */
export interface Own {
  partnerId: number;
  name: string;
  mailboxIds: number[];
  codes: string[];
  /** The names under which its users, tokens and mailboxes act. */
  people: string[];
}

export const tokenActorName = ({ name }: { name: string }): string => `${name} (token)`;

/** Checks the permission, and returns what the use case must then keep to. Staff are kept to nothing. */
export async function confine(ctx: { db: Database; actor: Actor }, permission: Permission): Promise<Own | undefined> {
  requirePermission(ctx, permission);
  if (ctx.actor.role !== "partner") return undefined;
  const { id, name, mailboxes, users, tokens } = await ctx.db.partner.findUniqueOrThrow({
    where: { id: ctx.actor.partnerId! },
    include: {
      mailboxes: { select: { id: true, code: true }, orderBy: { code: "asc" } },
      users: { select: { email: true } },
      tokens: { select: { name: true } },
    },
  });
  const codes = mailboxes.map(({ code }) => code);
  return {
    partnerId: id,
    name,
    mailboxIds: mailboxes.map((mailbox) => mailbox.id),
    codes,
    people: [...codes, ...users.map(({ email }) => email), ...tokens.map(tokenActorName)],
  };
}

/** Who did something, as a partner is told it: anyone but its own people is "The hub". */
export function personFor(own: Own, name: string): string {
  return own.people.includes(name) ? name : "The hub";
}
