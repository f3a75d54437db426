import { afterEach, expect, it, vi } from "vitest";
import { Gatherer } from "./gather";

afterEach(() => void vi.useRealTimers());

it("serves those who come at once together, with a fault kept to its own caller", async () => {
  const batches = [];
  const gatherer = new Gatherer(async (items) => {
    batches.push(items);
    if (items.includes(3)) throw new Error("Not 3");
    return items.map((item) => item * 10);
  }, 3);
  const results = await Promise.allSettled([1, 2, 3, 4, 5, 6].map((item) => gatherer.add(item)));
  expect(results.map(({ value, reason }) => value ?? reason.message)).toEqual([10, 20, "Not 3", 40, 50, 60]);
  expect(batches).toEqual([[1, 2, 3], [1], [2], [3], [4, 5, 6]]);
});

it("does not keep others waiting behind a batch that is stuck", async () => {
  const gatherer = new Gatherer((items) =>
    items.includes("stuck") ? new Promise(() => undefined) : Promise.resolve(items),
  );
  vi.useFakeTimers();
  void gatherer.add("stuck");
  await vi.advanceTimersByTimeAsync(1);
  const next = gatherer.add("next");
  await vi.runAllTimersAsync();
  expect(await next).toBe("next");
});

it("does not try again a batch whose connection was lost, since it may have been committed", async () => {
  const work = vi.fn(() => Promise.reject(new Error("Connection terminated unexpectedly")));
  const gatherer = new Gatherer(work);
  const results = await Promise.allSettled([1, 2, 3].map((item) => gatherer.add(item)));
  expect(results.map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
  expect(work.mock.calls).toEqual([[[1, 2, 3]]]);
});
