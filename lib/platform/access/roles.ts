import { z } from "zod";
import type { Actor } from "../context";
import { Refusal } from "../errors";

export const STAFF = ["admin", "desk", "auditor"] as const;
export const ROLES = [...STAFF, "partner"] as const;
export type Role = (typeof ROLES)[number];

export const role = z.enum(ROLES, "Choose admin, desk, auditor or partner.");
export const staffRole = z.enum(STAFF, "Choose admin, desk or auditor.");

export const ROLE_WORDS: Record<Role, { label: string; summary: string }> = {
  admin: { label: "Admin", summary: "Everything, including partners, users and settings" },
  desk: { label: "Desk", summary: "Sends files and works the queues" },
  auditor: { label: "Auditor", summary: "Reads everything, changes nothing" },
  partner: { label: "Partner", summary: "Only one partner's own mailboxes, files and orders" },
};

const PERMISSIONS = {
  // A partner has these five, and each only for what is its own.
  "account.own": { roles: ROLES, to: "use the console" },
  "mailboxes.read": { roles: ROLES, to: "read mailboxes" },
  "mailboxes.use": { roles: ["admin", "desk", "partner"], to: "send or collect files" },
  "orders.read": { roles: ROLES, to: "see orders" },
  "search.use": { roles: ROLES, to: "search" },

  "mail.read": { roles: STAFF, to: "read the hub's own records of mail" },
  "mail.work": { roles: ["admin", "desk"], to: "send files or work the queues" },
  "mail.see-passwords": { roles: ["admin"], to: "see the passwords inside files" },
  "cps.read": { roles: STAFF, to: "see CPS orders" },
  "cps.work": { roles: ["admin", "desk"], to: "work on CPS orders" },
  "cps.manage": { roles: ["admin"], to: "change CPS operators, rules or lists" },
  "trade.read": { roles: STAFF, to: "see the trade desk" },
  "trade.work": { roles: ["admin", "desk"], to: "work on orders" },
  "transfers.read": { roles: STAFF, to: "see links or transfers" },
  "transfers.work": { roles: ["admin", "desk"], to: "work on transfers" },
  "links.manage": { roles: ["admin"], to: "change links or their queues" },
  "connections.read": { roles: STAFF, to: "see connections" },
  "connections.manage": { roles: ["admin"], to: "control the listeners or their guard" },
  "partners.read": { roles: STAFF, to: "see partners" },
  "partners.manage": { roles: ["admin"], to: "change partners or their rules" },
  "alerts.read": { roles: STAFF, to: "see alerts" },
  "alerts.work": { roles: ["admin", "desk"], to: "work on alerts" },
  "metrics.read": { roles: STAFF, to: "read the metrics" },
  "evidence.export": { roles: STAFF, to: "export evidence" },
  "archive.manage": { roles: ["admin"], to: "change the archive or its legal holds" },
  "audit.read": { roles: ["admin", "auditor"], to: "read the audit log" },
  "settings.read": { roles: ["admin", "auditor"], to: "see users, tokens or settings" },
  "settings.manage": { roles: ["admin"], to: "change users, tokens or settings" },
} as const satisfies Record<string, { roles: readonly Role[]; to: string }>;

export type Permission = keyof typeof PERMISSIONS;

export function can(actor: Pick<Actor, "role">, permission: Permission): boolean {
  return PERMISSIONS[permission].roles.some((allowed) => allowed === actor.role);
}

/** The check of a page, a route or an action. Its use case makes another. */
export function requirePermission({ actor }: { actor: Actor }, permission: Permission): void {
  if (actor.role === null) throw new Refusal("unauthenticated", "Sign in first.");
  if (!can(actor, permission)) {
    throw new Refusal("forbidden", `The ${actor.role} role may not ${PERMISSIONS[permission].to}.`);
  }
}

/** The check of a use case that answers for the whole hub. One that can keep to a partner's own calls `confine`. */
export function authorise(ctx: { actor: Actor }, permission: Permission): void {
  requirePermission(ctx, permission);
  if (ctx.actor.role === "partner") throw new Refusal("forbidden", "The partner role may not do this.");
}
