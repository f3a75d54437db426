import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import type { Prisma } from "@/lib/platform/generated/client";
import type { Kind } from "./kinds";
import { type LinkOptions, linkOptions } from "./options";

const WHOLE = {
  mailbox: { select: { code: true, partner: { select: { id: true, name: true, suspended: true } } } },
  queue: true,
  sites: { orderBy: { secondary: "asc" } },
} satisfies Prisma.LinkInclude;

/** It holds sealed secrets, so pages get a `LinkView` instead. */
export interface LoadedLink extends Omit<Prisma.LinkGetPayload<{ include: typeof WHOLE }>, "kind" | "options"> {
  kind: Kind;
  options: LinkOptions;
}

export async function loadLinks(db: Database, where: Prisma.LinkWhereInput): Promise<LoadedLink[]> {
  const rows = await db.link.findMany({ where, include: WHOLE, orderBy: [{ name: "asc" }, { id: "asc" }] });
  return rows.map((row) => ({ ...row, kind: row.kind as Kind, options: linkOptions.parse(row.options) }));
}

export async function loadLink(db: Database, id: number): Promise<LoadedLink> {
  const [link] = await loadLinks(db, { id, removedAt: null });
  if (!link) throw new Refusal("not_found", `There is no link ${id}.`);
  return link;
}
