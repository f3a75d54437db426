import { expect, it } from "vitest";
import { testHub } from "../testing/test-hub";
import { sqlState } from "./faults";
import { prepared, withLine } from "./prepared";
import { transact } from "./transact";

const count = (db, name) => prepared(db)`INSERT INTO counter (name, last) VALUES (${name}, 1)`;
const names = async (db) => (await db.counter.findMany({ orderBy: { name: "asc" } })).map(({ name }) => name);

it("runs in its own transaction, in a savepoint too, however many are open at once", async () => {
  const { admin, db } = await testHub();
  const tries = Array.from({ length: 20 }, (_, at) =>
    transact(admin, async (work) => {
      await count(work.db, `a${at}`);
      const inner = transact({ ...admin, db: work.db }, (nested) =>
        count(nested.db, `b${at}`).then(() => Promise.reject(new Error("Inner"))),
      );
      await expect(inner).rejects.toThrow("Inner");
      expect(await names(work.db)).toContain(`a${at}`);
      if (at % 10 !== 0) throw new Error("Outer");
    }).catch(({ message }) => expect(message).toBe("Outer")),
  );
  await Promise.all(tries);
  expect(await names(db)).toEqual(["a0", "a10"]);
});

it("gives the first fault to every statement that was sent behind it, and can use them again", async () => {
  const { admin, db } = await testHub();
  const clear = (inside) => prepared(inside)`DELETE FROM counter WHERE name = 'a'`;
  await transact(admin, async (work) => {
    const results = await Promise.allSettled([count(work.db, "a"), count(work.db, "a"), clear(work.db)]);
    expect(results.map(({ reason }) => sqlState(reason))).toEqual([undefined, "23505", "23505"]);
  });
  await transact(admin, (work) => Promise.all([count(work.db, "a"), count(work.db, "b"), clear(work.db)]));
  expect(await names(db)).toEqual(["b"]);
});

it("refuses a statement once its transaction has ended, by a commit or by running out of time", async () => {
  const { admin, db } = await testHub();
  await expect(count((await transact(admin, async (work) => work)).db, "late")).rejects.toThrow("has open");
  async function goOn(inside) {
    for (let at = 0; ; at++) await count(inside, `n${at}`);
  }
  const timed = withLine(db, (share) => db.$transaction((inside) => goOn(share(inside)), { timeout: 50 }));
  await expect(timed).rejects.toThrow("has open");
  expect(await names(db)).toEqual([]);
});
