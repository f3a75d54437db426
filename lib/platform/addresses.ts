import { z } from "zod";

const MAPPED = 0xffffn << 32n;

export interface Range {
  /** As 128 bits. IPv4 is held in its IPv4-mapped form, so either spelling of an address matches either of a range. */
  base: bigint;
  bits: number;
}

function joined(groups: number[], width: bigint): bigint {
  return groups.reduce((value, group) => (value << width) | BigInt(group), 0n);
}

function parseAddress(address: string): bigint | undefined {
  if (z.regexes.ipv4.test(address)) return MAPPED | joined(address.split(".").map(Number), 8n);
  const bare = address.replace(/%.*$/, "");
  if (!/^[\da-f:.]+$/i.test(bare)) return undefined;
  // The URL parser checks the address, and rewrites a dotted tail as two groups.
  const host = URL.parse(`http://[${bare}]`)?.hostname.slice(1, -1);
  if (host === undefined) return undefined;
  const [head = [], tail = []] = host.split("::").map((half) => (half ? half.split(":") : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return joined(
    groups.map((group) => parseInt(group, 16)),
    16n,
  );
}

/** An address, or one with a prefix length: `192.0.2.0/24`, `2001:db8::/32`. */
export function parseRange(text: string): Range | undefined {
  const [, address = "", length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const base = parseAddress(address);
  const bits = length === undefined ? 128 : Number(length) + (address.includes(":") ? 0 : 96);
  return base === undefined || bits > 128 ? undefined : { base, bits };
}

export function inRanges(address: string, ranges: readonly string[]): boolean {
  const value = parseAddress(address);
  if (value === undefined) return false;
  return ranges.some((text) => {
    const range = parseRange(text);
    return range !== undefined && (value ^ range.base) >> BigInt(128 - range.bits) === 0n;
  });
}

export const LOOPBACK = ["127.0.0.0/8", "::1"];

export function isLoopback(address: string): boolean {
  return inRanges(address, LOOPBACK);
}

/** A dual-stack socket gives an IPv4 caller as `::ffff:192.0.2.1`. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}

export function isSameAddress(a: string, b: string): boolean {
  return !b.includes("/") && inRanges(a, [b]);
}

/** A list, or text with commas, spaces or line breaks between its ranges. */
export const rangeList = z
  .union([z.array(z.string().trim()), z.string().transform((text) => text.split(/[\s,;]+/))], "Give a list of ranges.")
  .transform((ranges) => [...new Set(ranges.filter(Boolean))])
  .superRefine((ranges, check) => {
    const bad = ranges.find((range) => !parseRange(range));
    if (ranges.length > 500) check.addIssue({ code: "custom", message: "Give at most 500 ranges." });
    if (bad === undefined) return;
    const message = `"${bad.slice(0, 60)}" is not an address or a range such as 192.0.2.0/24 or 2001:db8::/32.`;
    check.addIssue({ code: "custom", message });
  });

/** Link-local addresses reach a cloud machine's own credentials. The others are no one server's address. */
const BARRED = [
  {
    ranges: ["169.254.0.0/16", "fe80::/10", "64:ff9b::169.254.0.0/112", "fd00:ec2::254"],
    what: "a link-local address",
  },
  { ranges: ["0.0.0.0/8", "::", "224.0.0.0/3", "ff00::/8"], what: "not the address of one server" },
];

/** Why no link or webhook may call this address, if none may. */
export function addressProblem(address: string): string | undefined {
  const barred = BARRED.find(({ ranges }) => inRanges(address, ranges));
  return barred && `${address} is ${barred.what}, which Postroom may not call.`;
}
