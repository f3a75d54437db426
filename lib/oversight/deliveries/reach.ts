import dns from "node:dns/promises";
import type { LookupFunction } from "node:net";
import { addressProblem } from "@/lib/platform/addresses";
import { codeOf, isRefusal, messageOf, NETWORK_TROUBLES, Refusal } from "@/lib/platform/errors";
import type { Outcome } from "./outcome";

/** The connection is made to the very addresses that were checked, so a second lookup cannot give another. */
export function pinnedLookup(found: { address: string; family: number }[]): LookupFunction {
  const problem = found.map(({ address }) => addressProblem(address)).find(Boolean);
  if (problem) throw new Refusal("invalid", problem);
  return (_, { all }, done) => (all ? done(null, found) : done(null, found[0]!.address, found[0]!.family));
}

/** Runs one try at a host that may be called, within a time. Whatever is thrown becomes its outcome. */
export async function reach(
  host: string,
  milliseconds: number,
  attempt: (guard: { lookup: LookupFunction; signal: AbortSignal }) => Promise<Outcome>,
): Promise<Outcome> {
  const end = new AbortController();
  const { signal } = end;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<Outcome>((resolve) => {
    const note = `${host} did not answer within ${milliseconds / 1000} seconds.`;
    timer = setTimeout(() => resolve({ result: "again", note }), milliseconds);
  });
  const tried = dns.lookup(host, { all: true }).then((found) => attempt({ lookup: pinnedLookup(found), signal }));
  try {
    return await Promise.race([tried, late]);
  } catch (error) {
    if (isRefusal(error)) return { result: "refused", note: error.message };
    return {
      result: "again",
      note: `Could not reach ${host}: ${NETWORK_TROUBLES[codeOf(error) ?? ""] ?? messageOf(error)}.`,
    };
  } finally {
    clearTimeout(timer);
    end.abort();
  }
}
