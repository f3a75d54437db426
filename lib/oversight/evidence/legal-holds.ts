import type { z } from "zod";
import { requireKept } from "@/lib/mail/files/purged";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { type NewEvent, record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { LegalHold } from "@/lib/platform/generated/client";
import { type Page, toPage } from "@/lib/platform/paging";
import { holdSubject, legalHoldFilter, newLegalHold, type Subject } from "./schemas";
import { filesOf, loggedAs, requireTitle, SUBJECTS } from "./subjects";

/** A purge takes this turn too, so a hold that has been placed is never overtaken by one. */
export const ARCHIVE_TURN = "archive";

export type LegalHoldView = Omit<LegalHold, "kind" | "key" | "fileIds"> & { subject: Subject };

function holdView({ kind, key, fileIds, ...hold }: LegalHold): LegalHoldView {
  return { ...hold, subject: { kind: kind as Subject["kind"], id: key } };
}

function about({ subject }: LegalHoldView): Pick<NewEvent, "subject" | "fileId"> {
  return { subject: loggedAs(subject), fileId: subject.kind === "file" ? subject.id : null };
}

/** It covers the files that its subject has, and those that it comes to have. */
export async function placeLegalHold(ctx: Context, input: z.input<typeof newLegalHold>): Promise<LegalHoldView> {
  authorise(ctx, "archive.manage");
  const { reason, ...subject } = parseInput(newLegalHold, input);
  return transact(ctx, async (work) => {
    const { db } = work;
    await takeTurn(work, ARCHIVE_TURN);
    const title = await requireTitle(db, subject);
    if (subject.kind === "file") await requireKept(db, [subject.id]);
    const fileIds = (await filesOf(db, [subject])).map(({ fileId }) => fileId);
    const placed = { placedAt: work.now, placedBy: work.actor.name };
    const data = { kind: subject.kind, key: subject.id, title, reason, fileIds, ...placed };
    const hold = holdView(await db.legalHold.create({ data }));
    await record(work, {
      ...about(hold),
      action: "archive.hold-placed",
      summary: `Placed a legal hold on ${title}: ${reason}`,
    });
    return hold;
  });
}

export async function releaseLegalHold(ctx: Context, input: z.input<typeof byId>): Promise<LegalHoldView> {
  authorise(ctx, "archive.manage");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    const data = { releasedAt: work.now, releasedBy: work.actor.name };
    const [released] = await work.db.legalHold.updateManyAndReturn({ where: { id, releasedAt: null }, data });
    if (!released) {
      const earlier = await work.db.legalHold.findUnique({ where: { id } });
      if (earlier) throw new Refusal("conflict", `${earlier.releasedBy} has already released that legal hold.`);
      throw new Refusal("not_found", `There is no legal hold ${id}.`);
    }
    const hold = holdView(released);
    const summary = `Released the legal hold on ${hold.title}: ${hold.reason}`;
    await record(work, { ...about(hold), action: "archive.hold-released", summary });
    return hold;
  });
}

/** Newest first. */
export async function listLegalHolds(
  ctx: Context,
  input: z.input<typeof legalHoldFilter>,
): Promise<Page<LegalHoldView>> {
  authorise(ctx, "settings.read");
  const { state, after, limit } = parseInput(legalHoldFilter, input);
  const holds = await ctx.db.legalHold.findMany({
    where: { releasedAt: state === "released" ? { not: null } : null, id: { lt: after } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(holds, limit, ({ id }) => id, holdView);
}

/** The holds in force that keep any of these files, each with those that it keeps. */
export async function findCover(db: Database, fileIds: number[]): Promise<{ hold: LegalHoldView; kept: number[] }[]> {
  const holds = await db.legalHold.findMany({ where: { releasedAt: null }, orderBy: { id: "asc" } });
  if (holds.length === 0) return [];
  const views = holds.map(holdView);
  const subjects = views.map(({ subject }) => subject);
  const covered = holds.map((hold) => new Set(hold.fileIds));
  for (const { place, fileId } of await filesOf(db, subjects)) covered[place]!.add(fileId);
  const ofPartners = await db.$queryRaw<{ id: number; fileId: number }[]>`
    SELECT h.id, handled.file_id AS "fileId" FROM (
      SELECT id AS file_id, mailbox_id FROM file WHERE id = ANY(${fileIds}::int[])
      UNION SELECT file_id, mailbox_id FROM entry WHERE file_id = ANY(${fileIds}::int[])
    ) AS handled JOIN mailbox ON mailbox.id = mailbox_id JOIN legal_hold h ON h.kind = 'partner' AND h.key = partner_id`;
  const byHold = new Map(holds.map(({ id }, place) => [id, covered[place]!]));
  for (const { id, fileId } of ofPartners) byHold.get(id)?.add(fileId);
  const cover = views.map((hold, place) => ({ hold, kept: fileIds.filter((id) => covered[place]!.has(id)) }));
  return cover.filter(({ kept }) => kept.length > 0);
}

/** The holds in force on something. A file has those of its orders and partners too. */
export async function legalHoldsOn(ctx: Context, input: z.input<typeof holdSubject>): Promise<LegalHoldView[]> {
  const { kind, id } = parseInput(holdSubject, input);
  authorise(ctx, SUBJECTS[kind].needs);
  if (kind === "file") return (await findCover(ctx.db, [id])).map(({ hold }) => hold);
  return (await ctx.db.legalHold.findMany({ where: { kind, key: id, releasedAt: null }, orderBy: { id: "asc" } })).map(
    holdView,
  );
}
