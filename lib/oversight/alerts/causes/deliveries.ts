import { counted } from "@/lib/platform/words";
import type { Finder } from "../cause";

export const findUndelivered: Finder = async ({ db }, { threshold }) => {
  const lanes = await db.$queryRaw<
    { id: number | null; name: string; count: number; note: string | null; grewAt: Date }[]
  >`
    SELECT webhook.id, webhook.name, count, "grewAt", attempts -> -1 ->> 'note' AS note FROM (
      SELECT count(*)::int AS count, max(id) AS newest, max(created_at) AS "grewAt" FROM message_delivery
      WHERE NOT test AND (state = 'failed' OR state = 'waiting' AND tries >= ${threshold} AND attempts <> '[]')
      GROUP BY webhook_id
    ) AS failing JOIN message_delivery ON message_delivery.id = newest LEFT JOIN webhook ON webhook.id = webhook_id
    WHERE webhook_id IS NULL OR webhook.id IS NOT NULL`;
  return lanes.map(({ id, name, count, note, grewAt }) => ({
    key: String(id ?? "email"),
    grewAt,
    title: `${id ? `${counted(count, "call")} to the webhook ${name}` : counted(count, "email")} not delivered`,
    detail: note ?? "",
    path: `/alerts/deliveries?to=${id ?? "email"}`,
    remedy: "Open the delivery log",
  }));
};
