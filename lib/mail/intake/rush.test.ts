import { expect, it } from "vitest";
import { Rush } from "./rush";

it("holds jobs while commits are crowded, but not after a lull, nor for more than 15 seconds on end", async () => {
  let now = 0;
  const rush = new Rush(() => now);
  function commitFor(ms, files) {
    for (const end = now + ms; now < end; now += 100) rush.noteCommit(files);
    return rush.holdsJobs;
  }
  expect(commitFor(1000, 3)).toBe(false);
  expect(commitFor(14_000, 4)).toBe(true);
  expect(commitFor(2000, 4)).toBe(false);
  expect(commitFor(60_000, 4)).toBe(false);
  expect(commitFor(300, 1)).toBe(false);
  expect(commitFor(100, 8)).toBe(true);
  const waited = rush.standBack().then(() => now);
  await Promise.resolve();
  now += 300;
  expect(await waited).toBe(now);
});
