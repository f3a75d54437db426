import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { plainAddress } from "@/lib/platform/addresses";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Prisma } from "@/lib/platform/generated/client";
import { type Page, toPage } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { dayRange } from "@/lib/platform/time";
import type { Progress } from "../guard/connection";
import type { Line } from "../guard/transcript";
import { type ListenerName, LISTENERS } from "../names";
import { connectionFilter } from "./schemas";

const LINES_SHOWN = 5000;
const OF_A_FILE = 20;

const WITH_MAILBOX = { mailbox: { select: { code: true } } } satisfies Prisma.ConnectionInclude;

export interface ConnectionView {
  id: number;
  listener: ListenerName;
  address: string;
  /** Null until it has logged in. */
  mailbox: string | null;
  encrypted: boolean;
  startedAt: Date;
  endedAt: Date | null;
  ending: string | null;
  cutBy: string | null;
  violations: number;
  bytesIn: number;
  bytesOut: number;
  progress: Progress | null;
}

export interface ConnectionDetail extends ConnectionView {
  lines: Line[];
}

function connectionView(row: Prisma.ConnectionGetPayload<{ include: typeof WITH_MAILBOX }>): ConnectionView {
  const { owner, mailboxId, terminalOf, ...shown } = row;
  return {
    ...shown,
    listener: row.listener as ListenerName,
    mailbox: row.mailbox?.code ?? null,
    bytesIn: Number(row.bytesIn),
    bytesOut: Number(row.bytesOut),
    progress: row.progress as Progress | null,
  };
}

/** Newest first. */
export async function listConnections(
  ctx: Context,
  input: z.input<typeof connectionFilter>,
): Promise<Page<ConnectionView>> {
  authorise(ctx, "connections.read");
  const { state, listener, mailbox, address, from, to, after, limit } = parseInput(connectionFilter, input);
  const rows = await ctx.db.connection.findMany({
    where: {
      listener,
      address: address && plainAddress(address.toLowerCase()),
      endedAt: state && (state === "open" ? null : { not: null }),
      mailbox: mailbox ? { code: mailbox.toUpperCase() } : undefined,
      startedAt: dayRange(from, to, (await readSettings(ctx)).timeZone),
      id: { lt: after },
    },
    include: WITH_MAILBOX,
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(rows, limit, ({ id }) => id, connectionView);
}

export async function getConnection(ctx: Context, input: z.input<typeof byId>): Promise<ConnectionDetail> {
  authorise(ctx, "connections.read");
  const { id } = parseInput(byId, input);
  const lines = { omit: { connectionId: true }, orderBy: { position: "asc" }, take: LINES_SHOWN } as const;
  const row = await ctx.db.connection.findUnique({ where: { id }, include: { ...WITH_MAILBOX, lines } });
  if (!row) throw new Refusal("not_found", `There is no connection ${id}.`);
  return { ...connectionView(row), lines: row.lines as Line[] };
}

/** Those that sent or fetched it, newest first. */
export async function listConnectionsOfFile(ctx: Context, fileId: number): Promise<ConnectionView[]> {
  authorise(ctx, "connections.read");
  const lines = await ctx.db.connectionLine.findMany({ where: { fileId }, select: { connectionId: true }, take: 1000 });
  if (lines.length === 0) return [];
  const where = { id: { in: lines.map(({ connectionId }) => connectionId) } };
  const rows = await ctx.db.connection.findMany({
    where,
    include: WITH_MAILBOX,
    orderBy: { id: "desc" },
    take: OF_A_FILE,
  });
  return rows.map(connectionView);
}

/** The process that holds the line cuts it within a second. */
export async function disconnect(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "connections.manage");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    const data = { cutBy: work.actor.name };
    const [cut] = await work.db.connection.updateManyAndReturn({
      where: { id, endedAt: null },
      data,
      include: WITH_MAILBOX,
    });
    if (!cut) throw new Refusal("conflict", `Connection ${id} is not open.`);
    const { listener, mailbox, address } = connectionView(cut);
    const summary = `Disconnected ${mailbox ?? "a caller"} at ${address} from ${LISTENERS[listener].label}`;
    await record(work, { action: "connection.cut", subject: `connection:${id}`, summary });
    return { summary };
  });
}
