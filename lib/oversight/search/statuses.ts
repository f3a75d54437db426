import { STAGES as CPS_STAGES } from "@/lib/cps/desk/lifecycle";
import { ENTRY_STATES } from "@/lib/mail/queues/states";
import { Prisma } from "@/lib/platform/generated/client";
import { STAGES as ORDER_STAGES } from "@/lib/trade/words";
import type { Kind } from "./kinds";

const { sql } = Prisma;

/** A status changes, so it is not in the index. `test` asks the thing itself, for the search row `r`. */
export interface Status {
  label: string;
  kinds: Kind[];
  test: Prisma.Sql;
}

function ofFile(label: string, test: Prisma.Sql): Status {
  return { label: `File: ${label}`, kinds: ["file", "document"], test: sql`r.file_id IN (${test})` };
}

function stagesOf(
  kind: Kind,
  noun: string,
  labels: [string, string][],
  keys: (stage: string) => Prisma.Sql,
): Record<string, Status> {
  const statuses = labels.map(([stage, label]) => {
    const status = { label: `${noun}: ${label}`, kinds: [kind], test: sql`r.key IN (${keys(stage)})` };
    return [`${kind}.${stage}`, status];
  });
  return Object.fromEntries(statuses);
}

const ENTRY_WORDS = Object.entries(ENTRY_STATES).map(([state, { words }]): [string, string] => [state, words]);

export const STATUSES: Record<string, Status> = {
  "file.delivered": ofFile("Delivered", sql`SELECT file_id FROM entry`),
  "file.held": ofFile("Held", sql`SELECT file_id FROM hold WHERE state = 'open'`),
  "file.discarded": ofFile("Discarded", sql`SELECT file_id FROM hold WHERE state = 'discarded'`),
  "file.errors": ofFile("With errors", sql`SELECT id FROM file WHERE error_count > 0`),
  "file.purged": ofFile("Purged", sql`SELECT id FROM file WHERE purged_at IS NOT NULL`),
  ...stagesOf(
    "order",
    "Order",
    Object.entries(ORDER_STAGES),
    (stage) => sql`SELECT id FROM trade_order WHERE stage = ${stage}`,
  ),
  ...stagesOf(
    "cpsOrder",
    "CPS order",
    Object.entries(CPS_STAGES),
    (stage) => sql`SELECT id FROM cps_order WHERE stage = ${stage}::cps_stage`,
  ),
  ...stagesOf(
    "entry",
    "Entry",
    ENTRY_WORDS,
    (state) => sql`SELECT number FROM entry WHERE state = ${state}::entry_state`,
  ),
  ...stagesOf("partner", "Partner", [["suspended", "Suspended"]], () => sql`SELECT id FROM partner WHERE suspended`),
};
