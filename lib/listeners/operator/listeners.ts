import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { LISTENER_NAMES, type ListenerName, LISTENERS, type Mode, MODES } from "../names";
import type { Started } from "../start-listeners";
import { modeChange } from "./schemas";

export interface ListenerView {
  name: ListenerName;
  mode: Mode;
  /** Of every process that is running it. Empty if none is. */
  ports: number[];
  /** Why a process could not start it. */
  fault: string | null;
  connections: number;
}

export async function listListeners(ctx: Context): Promise<ListenerView[]> {
  authorise(ctx, "connections.read");
  const [modes, running, open] = await Promise.all([
    ctx.db.listener.findMany(),
    ctx.db.$queryRaw<Started[]>`
      SELECT name, port, fault FROM listener_port
      WHERE NOT pg_try_advisory_xact_lock_shared(hashtextextended(owner, 0)) ORDER BY port`,
    ctx.db.connection.groupBy({ by: ["listener"], where: { endedAt: null }, _count: true }),
  ]);
  return LISTENER_NAMES.map((name) => {
    const started = running.filter((each) => each.name === name);
    return {
      name,
      mode: (modes.find((each) => each.name === name)?.mode ?? "open") as Mode,
      ports: [...new Set(started.flatMap(({ port }) => port ?? []))],
      fault: started.find(({ fault }) => fault)?.fault ?? null,
      connections: open.find(({ listener }) => listener === name)?._count ?? 0,
    };
  });
}

/** It holds in every process, and across restarts. */
export async function setListenerMode(ctx: Context, input: z.input<typeof modeChange>): Promise<{ summary: string }> {
  authorise(ctx, "connections.manage");
  const { listener: name, mode } = parseInput(modeChange, input);
  const summary = `${MODES[mode].deed} the ${LISTENERS[name].label} listener`;
  await transact(ctx, async (work) => {
    await work.db.listener.upsert({ where: { name }, create: { name, mode }, update: { mode } });
    await record(work, { action: `guard.listener-${mode}`, subject: `listener:${name}`, summary });
  });
  return { summary };
}
