import type { Database } from "../context";
import { Refusal } from "../errors";
import { formatCount } from "../words";

/** Takes `count` numbers and returns the first. They commit with what uses them, so none is repeated or skipped. */
export async function takeNumbers(
  db: Database,
  series: string,
  { count = 1, from = 1, max }: { count?: number; from?: number; max: number },
): Promise<number> {
  const [row] = await db.$queryRaw<{ last: number }[]>`
    INSERT INTO counter (name, last) VALUES (${series}, ${from - 1 + count})
    ON CONFLICT (name) DO UPDATE SET last = greatest(counter.last + ${count}, excluded.last)
    RETURNING last`;
  if (row!.last > max) {
    throw new Refusal("conflict", `All ${formatCount(max)} numbers of ${series} are used, and none may be used twice.`);
  }
  return row!.last - count + 1;
}
