import type { Span } from "@/lib/mail/routing/sequence";
import type { Database } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import type { TradeSeries } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";

/** FIL's generation has four digits, and starts again at 1. */
const CYCLE = 9999;
/** A partner that numbers its files at random must not make a list that grows for ever. */
const RUNS_KEPT = 50;

const asGeneration = (count: number): number => ((((count - 1) % CYCLE) + CYCLE) % CYCLE) + 1;

/** One file's place among those of its kind between two identities. */
export interface Generation extends Pick<TradeSeries, "source" | "destination" | "kind" | "test"> {
  sender: string;
  receiver: string;
}

function seriesKey({ source, destination, sender, receiver, kind, test }: Generation): string {
  const ids = [sender, receiver].map((id) => id.slice(0, 80).toUpperCase());
  return JSON.stringify([source, destination, ...ids, kind, test]);
}

function withSpan(runs: Span[], span: Span): Span[] {
  const merged: Span[] = [];
  for (const run of [...runs, span].sort((a, b) => a.first - b.first)) {
    const before = merged.at(-1);
    if (before && run.first <= before.last + 1) before.last = Math.max(before.last, run.last);
    else merged.push({ ...run });
  }
  return merged.slice(-RUNS_KEPT);
}

/** A generation is taken to be in whichever round of 9999 puts it nearest to the highest so far. */
export function withGeneration(runs: Span[], generation: number): Span[] {
  const highest = runs.at(-1)?.last ?? generation;
  const count = generation + CYCLE * Math.round((highest - generation) / CYCLE);
  return withSpan(runs, { first: count, last: count });
}

export function gapsIn(runs: Span[]): Span[] {
  return runs
    .slice(1)
    .map((run, at) => ({ first: asGeneration(runs[at]!.last + 1), last: asGeneration(run.first - 1) }));
}

async function loadRuns(db: Database, keys: string[]): Promise<Map<string, Span[]>> {
  const rows = await db.$queryRaw<{ key: string; runs: Span[] }[]>`
    SELECT key, runs FROM trade_series WHERE key = ANY(${keys}::text[])`;
  return new Map(rows.map(({ key, runs }) => [key, runs]));
}

export async function nextGeneration(db: Database, series: Generation): Promise<number> {
  const key = seriesKey(series);
  return asGeneration(((await loadRuns(db, [key])).get(key)?.at(-1)?.last ?? 0) + 1);
}

/** Noting one twice changes nothing. */
export async function noteGenerations(
  db: Database,
  seen: (Generation & { generation: number; fileId: number })[],
): Promise<void> {
  if (seen.length === 0) return;
  const series = groupBy(seen, seriesKey);
  const known = await loadRuns(db, [...series.keys()]);
  const rows = [...series].map(([key, files]) => {
    const { source, destination, kind, test, fileId } = files.at(-1)!;
    const runs = [...new Set(files.map(({ generation }) => generation))].reduce(withGeneration, known.get(key) ?? []);
    return { key, source, destination, kind, test, runs, missing: runs.length > 1, fileId };
  });
  await upsertRows(db, "TradeSeries", ["key"], rows as never);
}
