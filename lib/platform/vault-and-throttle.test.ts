import fc from "fast-check";
import { expect, it } from "vitest";
import { testConfig } from "./testing/test-hub";
import { Throttle } from "./throttle";
import { seal, unseal } from "./vault";

it("opens a secret only unchanged, and only with its own data folder", () => {
  const [own, other] = [{ config: testConfig() }, { config: testConfig() }];
  const sealed = seal(own, "pässword");
  expect([unseal(own, sealed), seal(own, "pässword") === sealed]).toEqual(["pässword", false]);
  expect(() => unseal(other, sealed)).toThrow("same secrets/vault file");
  expect(() => unseal(own, `${sealed}AA`)).toThrow("cannot be read");
  expect(() => unseal(own, "")).toThrow("cannot be read");
});

it("never lets bytes out ahead of the cap, however long the line was idle", () => {
  const bookings = fc.array(fc.record({ bytes: fc.integer({ min: 1, max: 5000 }), pause: fc.nat(3000) }), {
    minLength: 2,
  });
  fc.assert(
    fc.property(bookings, (steps) => {
      const throttle = new Throttle(1000);
      let [now, allowedAt] = [0, 0];
      for (const { bytes, pause } of steps) {
        now += pause;
        const leavesAt = now + throttle.book(bytes, now);
        expect(leavesAt).toBe(Math.max(now, allowedAt));
        allowedAt = leavesAt + bytes;
      }
    }),
    { seed: 5 },
  );
});

it("passes every byte in order, in slices under a cap and whole without one", async () => {
  const pass = async (cap) => {
    const pieces = [];
    for await (const piece of new Throttle(cap).pass([Buffer.from("abcdefghij".repeat(30)), Buffer.alloc(0)]))
      pieces.push(piece);
    return [pieces.length, Buffer.concat(pieces).toString() === "abcdefghij".repeat(30)];
  };
  expect([await pass(0), await pass(1000)]).toEqual([
    [1, true],
    [3, true],
  ]);
});
