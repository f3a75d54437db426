import { z } from "zod";
import type { Actor } from "../context";
import { Refusal } from "../errors";

export const ROLES = ["admin", "desk", "auditor"] as const;
export type Role = (typeof ROLES)[number];

export const role = z.enum(ROLES, "Choose admin, desk or auditor.");

export const ROLE_WORDS: Record<Role, { label: string; summary: string }> = {
  admin: { label: "Admin", summary: "Everything, including partners, users and settings" },
  desk: { label: "Desk", summary: "Sends files and works the queues" },
  auditor: { label: "Auditor", summary: "Reads everything, changes nothing" },
};

const PERMISSIONS = {
  "account.own": { roles: ROLES, to: "use the console" },
  "mail.read": { roles: ROLES, to: "read mailboxes and files" },
  "mail.work": { roles: ["admin", "desk"], to: "send files or work the queues" },
  "mail.see-passwords": { roles: ["admin"], to: "see the passwords inside files" },
  "cps.read": { roles: ROLES, to: "see CPS orders" },
  "cps.work": { roles: ["admin", "desk"], to: "work on CPS orders" },
  "cps.manage": { roles: ["admin"], to: "change CPS operators, rules or lists" },
  "trade.read": { roles: ROLES, to: "see orders" },
  "trade.work": { roles: ["admin", "desk"], to: "work on orders" },
  "transfers.read": { roles: ROLES, to: "see links or transfers" },
  "transfers.work": { roles: ["admin", "desk"], to: "work on transfers" },
  "links.manage": { roles: ["admin"], to: "change links or their queues" },
  "connections.read": { roles: ROLES, to: "see connections" },
  "connections.manage": { roles: ["admin"], to: "control the listeners or their guard" },
  "partners.read": { roles: ROLES, to: "see partners" },
  "partners.manage": { roles: ["admin"], to: "change partners or their rules" },
  "search.use": { roles: ROLES, to: "search" },
  "alerts.read": { roles: ROLES, to: "see alerts" },
  "alerts.work": { roles: ["admin", "desk"], to: "work on alerts" },
  "metrics.read": { roles: ROLES, to: "read the metrics" },
  "evidence.export": { roles: ROLES, to: "export evidence" },
  "archive.manage": { roles: ["admin"], to: "change the archive or its legal holds" },
  "audit.read": { roles: ["admin", "auditor"], to: "read the audit log" },
  "settings.read": { roles: ["admin", "auditor"], to: "see users, tokens or settings" },
  "settings.manage": { roles: ["admin"], to: "change users, tokens or settings" },
} as const satisfies Record<string, { roles: readonly Role[]; to: string }>;

export type Permission = keyof typeof PERMISSIONS;

export function can(actor: Pick<Actor, "role">, permission: Permission): boolean {
  return PERMISSIONS[permission].roles.some((allowed) => allowed === actor.role);
}

export function authorise({ actor }: { actor: Actor }, permission: Permission): void {
  if (actor.role === null) throw new Refusal("unauthenticated", "Sign in first.");
  if (!can(actor, permission)) {
    throw new Refusal("forbidden", `The ${actor.role} role may not ${PERMISSIONS[permission].to}.`);
  }
}
