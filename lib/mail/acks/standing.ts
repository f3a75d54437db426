/** Where a delivery stands with its receiver. `failed` means that the hub could not write the answer that it owed. */
export type Standing = "accepted" | "partly-accepted" | "rejected" | "received" | "awaiting" | "failed";

export const STANDING_WORDS: Record<Standing, string> = {
  accepted: "Accepted",
  "partly-accepted": "Partly accepted",
  rejected: "Rejected",
  received: "Receipt acknowledged",
  awaiting: "Awaiting acknowledgement",
  failed: "Could not acknowledge",
};

/** Of several groups or interchanges together. Null if none has been answered, nor is expected to be. */
export function combine(standings: (Standing | null)[]): Standing | null {
  const known = new Set(standings.filter((standing) => standing !== null));
  if (known.has("rejected") && known.has("accepted")) return "partly-accepted";
  const worstFirst: Standing[] = ["partly-accepted", "rejected", "failed", "awaiting", "received", "accepted"];
  return worstFirst.find((standing) => known.has(standing)) ?? null;
}

/** A TA1 speaks only of the envelope: unless it rejects that, the 997s decide. */
export function standingOfInterchange(parts: { kind: string; standing: Standing | null }[]): Standing | null {
  const envelope = parts.find(({ kind }) => kind === "TA1")?.standing ?? null;
  if (envelope === "rejected") return envelope;
  return combine(parts.filter(({ kind }) => kind !== "TA1").map(({ standing }) => standing)) ?? envelope;
}

/** Only the mailbox that a file went to can answer for it, so the two mailboxes are part of the key. */
export function keyBetween(source: string, destination: string, key: string): string {
  return `${source} ${destination} ${key}`;
}

/** CONTRL need not name the messages that it accepts, so only the number sent shows whether any was. */
export function statusOf(answer: { kind: string; status: string; rejected: number }, messagesSent: number): Standing {
  const all = answer.kind === "CONTRL" && answer.rejected >= Math.max(messagesSent, 1);
  return all ? "rejected" : (answer.status as Standing);
}
