import type { Work } from "@/lib/platform/context";

/** The first of `count` numbers in a row, counted from 1. A rollback gives them back, and nothing else does. */
export async function takeNumbers(work: Work, name: string, count = 1): Promise<number> {
  const [taken] = await work.db.$queryRaw<{ last: number }[]>`
    INSERT INTO counter (name, last) VALUES (${name}, ${count})
    ON CONFLICT (name) DO UPDATE SET last = counter.last + ${count} RETURNING last`;
  return taken!.last - count + 1;
}
