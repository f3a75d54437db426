import { asSystem, type Database, type Hub } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import type { Call } from "./connection";
import { HangUp } from "./refusals";
import { admits } from "./rules";
import type { GuardRules } from "./schemas";

interface Standing {
  mode: string | null;
  blocked: boolean;
  open: number;
  fromAddress: number;
}

async function findObjection(db: Database, rules: GuardRules, call: Call): Promise<Refusal | undefined> {
  const [standing] = await db.$queryRaw<Standing[]>`
    SELECT (SELECT mode FROM listener WHERE name = ${call.listener}) AS mode,
      EXISTS (SELECT FROM offender WHERE address = ${call.address} AND blocked_at IS NOT NULL) AS blocked,
      count(*)::int AS open, count(*) FILTER (WHERE address = ${call.address})::int AS "fromAddress"
    FROM connection WHERE ended_at IS NULL`;
  const { mode, blocked, open, fromAddress } = standing!;
  if (blocked) return new Refusal("forbidden", new HangUp("blocked").message);
  if (mode === "suspended") return new HangUp("suspended");
  if (mode === "draining")
    return new Refusal("unavailable", "This service is taking no new connections. Try again later.");
  if (fromAddress >= rules.maxPerAddress) {
    return new Refusal(
      "rate_limited",
      `This address has its limit of ${rules.maxPerAddress} connections open. Close one first.`,
    );
  }
  if (open >= rules.maxConnections)
    return new Refusal("rate_limited", "Too many connections are open. Try again shortly.");
  return undefined;
}

/** Makes the connection's row and returns its id, or throws what the caller is to be told. */
export async function admit(hub: Hub, rules: GuardRules, call: Call, owner: string): Promise<number> {
  if (!admits(rules, call.address)) throw new Refusal("forbidden", "Connections from this address are not allowed.");
  return transact(asSystem(hub), async (work) => {
    await takeTurn(work, "connections");
    const objection = await findObjection(work.db, rules, call);
    if (objection) throw objection;
    return (await work.db.connection.create({ data: { ...call, owner, startedAt: work.now }, select: { id: true } }))
      .id;
  });
}
