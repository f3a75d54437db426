import type { Database } from "../context";
import { refuseField } from "../errors";
import type { Role } from "./roles";

/** A role as it is stored. */
export interface Grant {
  role: Role;
  partnerId: number | null;
}

/** A role as it is asked for. A partner is named by the code of any of its mailboxes. */
export interface AskedRole {
  role: Role;
  partner?: string;
}

/** `field` is where a form has the partner. */
export async function findGrant(db: Database, { role, partner }: AskedRole, field = "partner"): Promise<Grant> {
  if (role !== "partner") return { role, partnerId: null };
  const mailbox = await db.mailbox.findUnique({ where: { code: partner } });
  if (!mailbox) throw refuseField("invalid", field, `No partner has a mailbox ${partner}.`);
  return { role, partnerId: mailbox.partnerId };
}

export const isSameGrant = (a: Grant, b: Grant): boolean => a.role === b.role && a.partnerId === b.partnerId;

/** For the audit log: "desk", or "partner (Marram Books)". */
export async function nameGrant(db: Database, { role, partnerId }: Grant): Promise<string> {
  if (partnerId === null) return role;
  return `${role} (${(await db.partner.findUniqueOrThrow({ where: { id: partnerId } })).name})`;
}

export async function nameChange(db: Database, user: Grant & { email: string }, grant: Grant): Promise<string> {
  return `Changed ${user.email} from ${await nameGrant(db, user)} to ${await nameGrant(db, grant)}`;
}
