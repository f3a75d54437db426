import net from "node:net";
import fc from "fast-check";
import { expect, it } from "vitest";
import { inRanges, isLoopback, isSameAddress, rangeList } from "./addresses";

it.each([
  ["ipv4", 32, 8, (groups) => groups.join(".")],
  ["ipv6", 128, 16, (groups) => groups.map((group) => group.toString(16)).join(":")],
])("agrees with Node's BlockList on %s ranges", (family, bits, width, spell) => {
  const write = (value) =>
    spell(
      Array.from({ length: bits / width }, (_, at) =>
        Number(BigInt.asUintN(width, value >> BigInt(bits - width * (at + 1)))),
      ),
    );
  const whole = fc.bigInt(0n, 2n ** BigInt(bits) - 1n);
  fc.assert(
    fc.property(whole, fc.nat(bits), fc.nat(bits - 1), (base, length, flipped) => {
      const list = new net.BlockList();
      list.addSubnet(write(base), length, family);
      const address = write(base ^ (1n << BigInt(flipped)));
      expect(inRanges(address, [`${write(base)}/${length}`])).toBe(list.check(address, family));
    }),
    { seed: 5, numRuns: 500 },
  );
});

it("takes an IPv4 address and its mapped forms for one", () => {
  for (const address of ["192.0.2.7", "::ffff:192.0.2.7", "::FFFF:c000:207", "0:0:0:0:0:ffff:192.0.2.7"]) {
    expect([inRanges(address, ["192.0.2.0/24"]), inRanges(address, ["::ffff:192.0.2.0/120"])]).toEqual([true, true]);
    expect([isSameAddress(address, "192.0.2.7"), isSameAddress(address, "192.0.2.0/24")]).toEqual([true, false]);
  }
  expect(inRanges("2001:db8::1", ["0.0.0.0/0"])).toBe(false);
  expect(inRanges("fe80::1%eth0", ["fe80::/10"])).toBe(true);
  expect(["127.9.9.9", "::1", "::ffff:127.0.0.1", "128.0.0.1", "::2", "localhost"].filter(isLoopback)).toHaveLength(3);
});

it("reads a pasted list, and names the range that is wrong", () => {
  expect(rangeList.parse(" 10.0.0.0/8,\r\n::1; 10.0.0.0/8 ")).toEqual(["10.0.0.0/8", "::1"]);
  for (const bad of ["10.0.0.0/33", "10.0.0", "010.0.0.1", "::/129", "1::2::3", "example.com", "10.0.0.1/"]) {
    expect(rangeList.safeParse(`::1 ${bad}`).error.issues[0].message).toContain(`"${bad}" is not an address`);
  }
});
