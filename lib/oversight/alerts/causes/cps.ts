import { CPS_ZONE } from "@/lib/cps/calendar";
import { formatTime } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Finder } from "../cause";

/** The sandbox is for rehearsal, and wakes nobody. */
export const findCpsOverdue: Finder = async ({ db }, { before }) => {
  const [orders, files] = await Promise.all([
    db.cpsOrder.groupBy({
      by: ["desk", "gateway"],
      where: { sandbox: false, dueAt: { lt: before } },
      _count: true,
      _min: { dueAt: true },
      _max: { dueAt: true },
    }),
    db.$queryRaw<{ owner: string; peer: string; count: number; name: string; grewAt: Date }[]>`
      SELECT owner, peer, count(*)::int AS count, min(cps_file.name) AS name, max(due_at) AS "grewAt"
      FROM cps_file JOIN cps_operator ON mailbox = owner
      WHERE state = 'unanswered' AND NOT sandbox AND due_at <= ${before} GROUP BY owner, peer`,
  ]);
  return [
    ...orders.map(({ desk, gateway, _count, _min, _max }) => ({
      key: `orders ${desk} ${gateway}`,
      grewAt: _max.dueAt!,
      title: `${counted(_count, "CPS order")} overdue at ${gateway}`,
      detail: `The first answer that ${desk} is waiting for was due on ${formatTime(_min.dueAt!, CPS_ZONE)}.`,
      path: `/cps?${new URLSearchParams({ desk, attention: "overdue" })}`,
      remedy: "Show the orders",
    })),
    ...files.map(({ owner, peer, count, name, grewAt }) => ({
      key: `handshakes ${owner} ${peer}`,
      grewAt,
      title: `No handshake from ${peer} for ${counted(count, "CPS file")}`,
      detail: `${owner} has tried ${name} three more times. Ask whether it arrived, then resend it or mimic the handshake.`,
      path: "/cps/inbox",
      remedy: "Open the CPS inbox",
    })),
  ];
};
