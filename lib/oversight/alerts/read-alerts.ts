import type { z } from "zod";
import { authorise, can, ROLES } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { type EventView, eventView } from "@/lib/platform/audit/list-events";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Alert } from "@/lib/platform/generated/client";
import { type Page, pageById } from "@/lib/platform/paging";
import { RULE_NAMES, type RuleName, RULES } from "./rules";
import { alertFilter } from "./schemas";

const EVENTS_SHOWN = 300;

export interface Assignee {
  id: number;
  name: string;
  email: string;
}

const ASSIGNEE = { id: true, name: true, email: true } as const;

export interface AlertView extends Omit<Alert, "rule" | "cause" | "mailedAt" | "assigneeId"> {
  rule: RuleName;
  assignee: Assignee | null;
}

export interface AlertDetail extends AlertView {
  /** The latest, oldest first, with its comments. */
  timeline: Pick<EventView, "id" | "at" | "action" | "actorName" | "summary">[];
}

export async function alertViews(db: Database, alerts: Alert[]): Promise<AlertView[]> {
  const ids = alerts.flatMap(({ assigneeId }) => assigneeId ?? []);
  const users = ids.length > 0 ? await db.user.findMany({ where: { id: { in: ids } }, select: ASSIGNEE }) : [];
  return alerts.map(({ rule, cause, mailedAt, assigneeId, ...alert }) => ({
    ...alert,
    rule: rule as RuleName,
    assignee: users.find(({ id }) => id === assigneeId) ?? null,
  }));
}

/** Newest first. */
export async function listAlerts(ctx: Context, input: z.input<typeof alertFilter>): Promise<Page<AlertView>> {
  authorise(ctx, "alerts.read");
  const { state, rule, assignee, after, limit } = parseInput(alertFilter, input);
  if (assignee === "me" && ctx.actor.kind !== "user")
    throw new Refusal("invalid", "A token is no user: give a user's ID.");
  const assigneeId = assignee === "me" ? ctx.actor.id : assignee === "nobody" ? null : assignee;
  const alerts = await ctx.db.alert.findMany({
    where: { rule, assigneeId, closedAt: state === "open" ? null : { not: null }, id: { lt: after } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  const page = pageById(alerts, limit);
  return { ...page, items: await alertViews(ctx.db, page.items) };
}

export interface OpenAlerts {
  count: number;
  /** The newest few of each rule whose causes the Overview has no other way to show. */
  shown: AlertView[];
  more: boolean;
}

/** Each rule has a bounded number of open alerts, so they can be read whole. */
export async function readOpenAlerts(ctx: Context, each: number): Promise<OpenAlerts> {
  authorise(ctx, "alerts.read");
  const open = await ctx.db.alert.findMany({ where: { closedAt: null }, orderBy: { id: "desc" } });
  const lists = RULE_NAMES.filter((name) => !RULES[name].ownTask).map((name) =>
    open.filter(({ rule }) => rule === name),
  );
  const shown = lists.flatMap((list) => list.slice(0, each));
  return { count: open.length, shown: await alertViews(ctx.db, shown), more: lists.flat().length > shown.length };
}

export async function requireAlert(db: Database, id: number): Promise<Alert> {
  const alert = await db.alert.findUnique({ where: { id } });
  if (!alert) throw new Refusal("not_found", `There is no alert ${id}.`);
  return alert;
}

export async function getAlert(ctx: Context, input: z.input<typeof byId>): Promise<AlertDetail> {
  authorise(ctx, "alerts.read");
  const { db } = ctx;
  const alert = await requireAlert(db, parseInput(byId, input).id);
  const where = { subject: `alert:${alert.id}` };
  const [[view], events] = await Promise.all([
    alertViews(db, [alert]),
    db.event.findMany({ where, orderBy: { id: "desc" }, take: EVENTS_SHOWN }),
  ]);
  const timeline = events.reverse().map(eventView);
  return {
    ...view!,
    timeline: timeline.map(({ id, at, action, actorName, summary }) => ({ id, at, action, actorName, summary })),
  };
}

/** The users who can work on an alert. */
export function findAssignees(db: Database, id?: number): Promise<Assignee[]> {
  const role = { in: ROLES.filter((each) => can({ role: each }, "alerts.work")) };
  return db.user.findMany({ where: { id, role, disabled: false }, select: ASSIGNEE, orderBy: { name: "asc" } });
}

export async function listAssignees(ctx: Context): Promise<Assignee[]> {
  authorise(ctx, "alerts.read");
  return findAssignees(ctx.db);
}
