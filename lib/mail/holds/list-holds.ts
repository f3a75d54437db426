import { z } from "zod";
import { loadDirectory } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id, line, optional } from "@/lib/platform/fields";
import type { Hold } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageById, pageSize } from "@/lib/platform/paging";
import { decideRoute, isHeld } from "../routing/decide-route";
import { namesIn } from "../routing/parts";
import { loadHeld } from "./load-held";
import type { HoldCode, HoldDetail } from "./reasons";

const CAUSES_SHOWN = 200;

export interface HoldView extends HoldDetail {
  id: number;
  fileId: number;
  filename: string;
  interchange: number | null;
  /** The mailbox that handed the file in. */
  mailbox: string;
  code: HoldCode;
  reason: string;
  cause: string;
  /** Its cause has gone, so a retry would move it on. */
  mended: boolean;
  /** How many are held for the same cause, this one included. */
  sharing: number;
  createdAt: Date;
}

async function describe(db: Database, holds: Hold[]): Promise<HoldView[]> {
  if (holds.length === 0) return [];
  const held = await loadHeld(db, holds);
  const directory = await loadDirectory(
    db,
    held.flatMap(({ file, part }) => namesIn(file, [part])),
  );
  const counts = await db.hold.groupBy({
    by: "cause",
    where: { state: "open", cause: { in: holds.map(({ cause }) => cause) } },
    _count: true,
  });
  const sharing = new Map(counts.map(({ cause, _count }) => [cause, _count]));
  return held.map(({ hold, file, part }) => {
    const route = decideRoute(directory, file, part);
    return {
      ...(hold.detail as HoldDetail),
      id: hold.id,
      fileId: file.id,
      filename: file.filename,
      interchange: hold.interchange,
      mailbox: file.sender,
      code: hold.code as HoldCode,
      reason: hold.reason,
      cause: hold.cause,
      mended: hold.code !== "duplicate" && (!isHeld(route) || route.cause !== hold.cause),
      sharing: sharing.get(hold.cause) ?? 1,
      createdAt: hold.createdAt,
    };
  });
}

export const holdFilter = z.object({
  fileId: optional(id),
  cause: optional(line(2000)),
  after: numberCursor,
  limit: pageSize,
});

/** What is held now, oldest first. */
export async function listHolds(ctx: Context, input: z.input<typeof holdFilter>): Promise<Page<HoldView>> {
  authorise(ctx, "mail.read");
  const { after, limit, ...filter } = parseInput(holdFilter, input);
  const holds = await ctx.db.hold.findMany({
    where: { ...filter, state: "open", id: { gt: after } },
    orderBy: { id: "asc" },
    take: limit + 1,
  });
  const page = pageById(holds, limit);
  return { ...page, items: await describe(ctx.db, page.items) };
}

/** The oldest hold of each cause, for the causes that held something most lately. */
export async function listHoldCauses(ctx: Context): Promise<HoldView[]> {
  authorise(ctx, "mail.read");
  const causes = await ctx.db.hold.groupBy({
    by: "cause",
    where: { state: "open" },
    _min: { id: true },
    orderBy: { _max: { id: "desc" } },
    take: CAUSES_SHOWN,
  });
  const ids = causes.map(({ _min }) => _min.id!);
  return describe(ctx.db, await ctx.db.hold.findMany({ where: { id: { in: ids } }, orderBy: { id: "desc" } }));
}

/** Stops at `atMost`, so that a flood of holds does not slow every page. */
export async function countHolds(ctx: Context, atMost: number): Promise<number> {
  authorise(ctx, "mail.read");
  return ctx.db.hold.count({ where: { state: "open" }, take: atMost });
}
