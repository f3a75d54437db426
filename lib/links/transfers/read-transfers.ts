import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Prisma, Transfer, TransferAttempt } from "@/lib/platform/generated/client";
import { type Page, pageById } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import { linkView, type Standing } from "../link-view";
import { loadLink } from "../load-link";
import type { LogLine, Step } from "../step-log";
import { transferFilter } from "./schemas";
import { TRANSFER_STATES } from "./states";

/** The latest of each are shown. */
const ATTEMPTS_SHOWN = 30;
const FILES_SHOWN = 500;

export interface TransferView extends Omit<Transfer, "linkId" | "owner" | "checkpoint" | "size" | "moved"> {
  link: { id: number; name: string; removed: boolean };
  mailbox: string;
  stateText: string;
  size: number | null;
  moved: number;
}

export interface AttemptView extends Omit<TransferAttempt, "id" | "transferId" | "steps" | "lines"> {
  number: number;
  steps: Step[];
  lines: LogLine[];
}

export interface TransferDetail extends TransferView {
  /** What keeps it from starting, other than its turn. */
  waitingFor: string | null;
  /** Newest first. */
  attempts: AttemptView[];
  /** What a pull stored, newest first. */
  files: { fileId: number; name: string; size: number }[];
}

export async function findTransfers(
  db: Database,
  where: Prisma.TransferWhereInput,
  take: number,
): Promise<TransferView[]> {
  const rows = await db.transfer.findMany({
    where,
    omit: { linkId: true, owner: true, checkpoint: true },
    include: {
      link: { select: { id: true, name: true, removedAt: true, mailbox: { select: { code: true } } } },
      file: { select: { filename: true } },
    },
    orderBy: { id: "desc" },
    take,
  });
  return rows.map(({ link: { id, name, removedAt, mailbox }, file, ...row }) => ({
    ...row,
    // Until a push has begun, it has no name at the partner.
    name: row.name || (row.direction === "push" ? (file?.filename ?? "") : ""),
    link: { id, name, removed: removedAt !== null },
    mailbox: mailbox.code,
    stateText: TRANSFER_STATES[row.state],
    size: row.size === null ? null : Number(row.size),
    moved: Number(row.moved),
  }));
}

async function ofFile(db: Database, fileId: number): Promise<Prisma.TransferWhereInput> {
  const pulled = await db.pulledFile.findMany({ where: { fileId }, select: { transferId: true } });
  return { OR: [{ fileId }, { id: { in: pulled.map(({ transferId }) => transferId) } }] };
}

/** Newest first. */
export async function listTransfers(ctx: Context, input: z.input<typeof transferFilter>): Promise<Page<TransferView>> {
  authorise(ctx, "transfers.read");
  const { state, direction, link, queue, mailbox, file, from, to, after, limit } = parseInput(transferFilter, input);
  const links = { id: link, queueId: queue, mailbox: mailbox ? { code: mailbox } : undefined };
  const chosen = (link ?? queue ?? mailbox) && (await ctx.db.link.findMany({ where: links, select: { id: true } }));
  const where = {
    ...(file && (await ofFile(ctx.db, file))),
    state,
    direction,
    id: { lt: after },
    linkId: chosen ? { in: chosen.map(({ id }) => id) } : undefined,
    createdAt: dayRange(from, to, (await readSettings(ctx)).timeZone),
  };
  return pageById(await findTransfers(ctx.db, where, limit + 1), limit);
}

const OBSTACLES: Partial<Record<Standing, string>> = {
  stopped: "Its link has stopped, and must be mended or started again.",
  paused: "Its link is paused.",
  held: "Its link's queue is held.",
  suspended: "Its partner is suspended.",
};

async function findObstacle(
  db: Database,
  { state, direction, link, entryNumber }: TransferView,
): Promise<string | null> {
  if (state !== "queued" || link.removed) return null;
  const { standing, stopOnError } = linkView(await loadLink(db, link.id));
  const where = { linkId: link.id, direction, state: "failed", entryNumber: { lt: entryNumber ?? 0 } } as const;
  const ahead =
    stopOnError && direction === "push" && (await db.transfer.findFirst({ where, orderBy: { entryNumber: "asc" } }));
  return (
    OBSTACLES[standing] ??
    (ahead ? `It is behind transfer ${ahead.id}, which gave up. Resume or cancel that one.` : null)
  );
}

export async function getTransfer(ctx: Context, input: z.input<typeof byId>): Promise<TransferDetail> {
  authorise(ctx, "transfers.read");
  const { id } = parseInput(byId, input);
  const own = { where: { transferId: id }, orderBy: { id: "desc" } } as const;
  const [[transfer], attempts, count, files] = await Promise.all([
    findTransfers(ctx.db, { id }, 1),
    ctx.db.transferAttempt.findMany({ ...own, omit: { id: true, transferId: true }, take: ATTEMPTS_SHOWN }),
    ctx.db.transferAttempt.count({ where: own.where }),
    ctx.db.pulledFile.findMany({ ...own, select: { fileId: true, name: true, size: true }, take: FILES_SHOWN }),
  ]);
  if (!transfer) throw new Refusal("not_found", `There is no transfer ${id}.`);
  return {
    ...transfer,
    waitingFor: await findObstacle(ctx.db, transfer),
    attempts: attempts.map((attempt, at) => ({ ...attempt, number: count - at }) as unknown as AttemptView),
    files: files.map((file) => ({ ...file, size: Number(file.size) })),
  };
}
