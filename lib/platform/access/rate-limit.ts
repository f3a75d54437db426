import type { Hub } from "../context";
import { Refusal } from "../errors";
import { later, MINUTE } from "../time";
import { formatSpan } from "../words";

const WINDOW = 15 * MINUTE;

export interface Allowance {
  key: string;
  tries: number;
  /** What is being guessed, if not passwords. */
  of?: string;
}

/** Counts a try before it is judged, so that tries made in parallel cannot slip past the limit. */
export async function spendTry(hub: Hub, allowances: Allowance[]): Promise<void> {
  const now = hub.clock.now();
  for (const { key, tries, of = "passwords" } of allowances) {
    const [row] = await hub.db.$queryRaw<[{ count: number; resetsAt: Date }]>`
      INSERT INTO rate_limit AS old (key, count, resets_at) VALUES (${key}, 1, ${later(now, WINDOW)})
      ON CONFLICT (key) DO UPDATE SET
        count = CASE WHEN old.resets_at <= ${now} THEN 1 ELSE old.count + 1 END,
        resets_at = CASE WHEN old.resets_at <= ${now} THEN excluded.resets_at ELSE old.resets_at END
      RETURNING count, resets_at AS "resetsAt"`;
    if (row.count > tries) {
      const wait = formatSpan(row.resetsAt.getTime() - now.getTime());
      throw new Refusal("rate_limited", `Too many wrong ${of}. Try again in ${wait}.`);
    }
  }
}

/** A try that turned out right does not count. */
export async function refundTry(hub: Hub, allowances: Allowance[]): Promise<void> {
  await hub.db.rateLimit.updateMany({
    where: { key: { in: allowances.map(({ key }) => key) }, count: { gt: 0 } },
    data: { count: { decrement: 1 } },
  });
}

/** The narrowest comes first, so that one address uses up its own tries before it can touch the account's. */
export function signInAllowances(email: string, address = "unknown"): Allowance[] {
  return [
    { key: `${accountKey(email)}${address}`, tries: 5 },
    { key: `address ${address}`, tries: 50 },
    { key: accountKey(email), tries: 25 },
  ];
}

/** Only someone who has the password gets this far, so a stranger cannot use these up. */
export function codeAllowances(userId: number): Allowance[] {
  return [{ key: `code ${userId}`, tries: 5, of: "codes" }];
}

/** Every password allowance of one account starts with this. */
export function accountKey(email: string): string {
  return `account ${email} `;
}
