import { type CpsRole, otherRole } from "@/lib/formats/cps";
import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";

export interface CpsReceiver {
  to: string;
  role: CpsRole;
}

/** Which of Postroom's own operators gets a partner's files. Unless one is `chosen`, there must be only one that can. */
export async function findCpsReceiver(db: Database, mailbox: string, chosen?: string | null): Promise<CpsReceiver> {
  const partner = await db.cpsOperator.findUnique({ where: { mailbox } });
  if (!partner) throw new Refusal("forbidden", `${mailbox} has no CPS role. An admin gives it one under CPS, Setup.`);
  const role = otherRole(partner.role);
  const own = await db.cpsOperator.findMany({ where: { role, local: true, sandbox: partner.sandbox } });
  const to = chosen ?? (own.length === 1 ? own[0]!.mailbox : undefined);
  if (to) return { to, role };
  const runs = `Postroom runs ${own.length === 0 ? "no operator" : "several operators"} that ${mailbox} can deal with`;
  throw new Refusal("forbidden", `${runs}, so an admin must say which mailbox is to get its files.`);
}
