import type { Permission } from "@/lib/platform/access/roles";

/** What can be found, and what a role needs to find it. */
export const KINDS = {
  file: { one: "File", many: "Files", needs: "mailboxes.read" },
  document: { one: "Document", many: "Documents", needs: "mailboxes.read" },
  order: { one: "Order", many: "Orders", needs: "orders.read" },
  cpsOrder: { one: "CPS order", many: "CPS orders", needs: "cps.read" },
  entry: { one: "Entry", many: "Entries", needs: "mailboxes.read" },
  partner: { one: "Partner", many: "Partners", needs: "partners.read" },
  event: { one: "Event", many: "Events", needs: "audit.read" },
} as const satisfies Record<string, { one: string; many: string; needs: Permission }>;

export type Kind = keyof typeof KINDS;
