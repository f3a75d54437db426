import type { Hub } from "@/lib/platform/context";

/** A stored value that is made when it is first needed. If several processes make one, all use the first. */
export async function kept<Value extends object>({ db }: Hub, key: string, make: () => Promise<Value>): Promise<Value> {
  const found = await db.setting.findUnique({ where: { key } });
  if (found) return found.value as Value;
  const made = (making.get(db) ?? making.set(db, new Map()).get(db)!) as Map<string, Promise<Value>>;
  if (!made.has(key)) made.set(key, make());
  try {
    await db.setting.createMany({ data: [{ key, value: await made.get(key)! }], skipDuplicates: true });
    return (await db.setting.findUniqueOrThrow({ where: { key } })).value as Value;
  } finally {
    made.delete(key);
  }
}

/** Keys are slow to make, so the first callers of a new installation share the work. */
const making = new WeakMap<object, Map<string, Promise<object>>>();
