import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import type { Alert } from "@/lib/platform/generated/client";
import { queueMessages } from "../deliveries/queue";
import { readMailServer } from "../email/mail-server";
import { ALERTS_TURN } from "./check-rules";
import { aboutAlert } from "./mail-alerts";
import { findAssignees, requireAlert } from "./read-alerts";
import { alertComment, assignment } from "./schemas";

type Done = Promise<{ summary: string }>;

/** `change` gives the summary of what it did. */
function changeOpenAlert(
  ctx: Context,
  id: number,
  action: string,
  change: (work: Work, alert: Alert) => Promise<string>,
): Done {
  return transact(ctx, async (work) => {
    await takeTurn(work, ALERTS_TURN);
    const alert = await requireAlert(work.db, id);
    if (alert.closedAt) throw new Refusal("conflict", `Alert ${id} has already closed.`);
    const summary = await change(work, alert);
    await record(work, { action, subject: `alert:${id}`, summary });
    return { summary };
  });
}

/** Whoever is given it by someone else is told by email, if there is a mail server. */
export async function assignAlert(ctx: Context, input: z.input<typeof assignment>): Done {
  authorise(ctx, "alerts.work");
  const { id, userId } = parseInput(assignment, input);
  return changeOpenAlert(ctx, id, "alert.assigned", async (work, alert) => {
    const [user] = userId === null ? [] : await findAssignees(work.db, userId);
    if (userId !== null && !user)
      throw refuseField("invalid", "userId", `There is no user ${userId} who can work on alerts.`);
    await work.db.alert.update({ where: { id }, data: { assigneeId: userId } });
    const self = ctx.actor.kind === "user" && ctx.actor.id === userId;
    if (user && !self && userId !== alert.assigneeId && (await readMailServer(work))) {
      const payload = [{ text: `${ctx.actor.name} has assigned this alert to you.` }, aboutAlert(alert)];
      const subject = `Postroom, assigned to you: ${alert.title}`;
      await queueMessages(work, [{ recipient: user.email, subject, payload, alertIds: [id] }]);
    }
    return `Assigned alert ${id} to ${user?.name ?? "nobody"}`;
  });
}

/** For a cause that will not go by itself. No other alert opens for it unless it grows, or goes and comes back. */
export async function dismissAlert(ctx: Context, input: z.input<typeof byId>): Done {
  authorise(ctx, "alerts.work");
  const { id } = parseInput(byId, input);
  return changeOpenAlert(ctx, id, "alert.dismissed", async ({ db, now, actor }) => {
    await db.alert.update({ where: { id }, data: { closedAt: now, closedBy: actor.name } });
    return `Dismissed alert ${id}`;
  });
}

/** A comment is an event, so it cannot be changed afterwards. A closed alert takes comments too. */
export async function commentOnAlert(ctx: Context, input: z.input<typeof alertComment>): Done {
  authorise(ctx, "alerts.work");
  const { id, text } = parseInput(alertComment, input);
  const summary = `Commented: ${text}`;
  await transact(ctx, async (work) => {
    await requireAlert(work.db, id);
    await record(work, { action: "alert.commented", subject: `alert:${id}`, summary });
  });
  return { summary };
}
