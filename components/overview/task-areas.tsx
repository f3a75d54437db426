import type { ReactNode } from "react";
import { readAttention } from "@/lib/cps/attention";
import { listLinkTasks } from "@/lib/links/attention";
import { listLockouts } from "@/lib/listeners/guard/lockouts";
import { listBlocked } from "@/lib/listeners/guard/offenders";
import { type Overview, TASKS_SHOWN } from "@/lib/oversight/overview";
import { listExpiringCertificates } from "@/lib/partners/as2/expiring";
import { can } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { readTradeAttention } from "@/lib/trade/attention";
import { AlertTasks } from "../alerts/alert-tasks";
import { CertificateTasks } from "../as2/expiry-tasks";
import { CpsTasks } from "../cps/tasks";
import { HoldList } from "../holds/hold-list";
import { LinkTaskList } from "../links/link-tasks";
import { BlockTasks, LockoutTasks } from "../listeners/guard-tasks";
import { GapList } from "../queues/gap-list";
import { TradeTasks } from "../trade/tasks";
import type { TaskKind } from "./needs-a-person";
import { OverdueList } from "./overdue-list";
import { UnfitList } from "./unfit-list";

/** Holds are the desk's main work, and come in many kinds. */
const CAUSES_SHOWN = 4;
/** An area with an inbox of its own shows this many of each of its kinds. */
const FROM_AN_INBOX = 1;

function few<Item>(
  items: Item[],
  draw: (shown: Item[]) => ReactNode,
  more: [string, string],
  most = TASKS_SHOWN,
): TaskKind {
  const shown = items.slice(0, most);
  return { count: shown.length, tasks: draw(shown), more: items.length > most && more };
}

/** What needs a person in each area, in the order shown: what stops files first. */
export async function readTaskAreas(ctx: Context, overview: Overview): Promise<Record<string, TaskKind[]>> {
  const { holds, unfit, overdue, overdueHours, gaps, alerts } = overview;
  const [cps, trade, links, certificates, lockouts, blocked] = await Promise.all([
    readAttention(ctx, FROM_AN_INBOX),
    readTradeAttention(ctx, FROM_AN_INBOX),
    listLinkTasks(ctx),
    listExpiringCertificates(ctx),
    listLockouts(ctx),
    listBlocked(ctx),
  ]);
  const manages = can(ctx.actor, "partners.manage");
  return {
    Files: [
      few(holds, (shown) => <HoldList holds={shown} byCause />, ["Held files", "/held"], CAUSES_SHOWN),
      few(unfit, (shown) => <UnfitList queues={shown} manages={manages} />, ["Entries that do not fit", "/entries"]),
      few(overdue, (shown) => <OverdueList queues={shown} hours={overdueHours} />, ["Waiting too long", "/entries"]),
      {
        count: gaps.items.length,
        tasks: <GapList gaps={gaps.items} />,
        more: !!gaps.next && ["Gaps", "/overview/gaps"],
      },
    ],
    Connections: [
      few(links.stopped, (stopped) => <LinkTaskList tasks={{ stopped, failed: [] }} />, [
        "Stopped links",
        "/transfers",
      ]),
      few(links.failed, (failed) => <LinkTaskList tasks={{ stopped: [], failed }} />, [
        "Failed transfers",
        "/transfers?state=failed",
      ]),
      few(lockouts, (shown) => <LockoutTasks lockouts={shown} />, ["Locked mailboxes", "/connections"]),
      few(certificates, (shown) => <CertificateTasks certificates={shown} />, [
        "Certificates",
        "/alerts?rule=as2Certificate",
      ]),
      few(blocked, (shown) => <BlockTasks blocked={shown} />, ["Blocked addresses", "/connections"], 1),
    ],
    Trade: [
      {
        count: trade.count,
        tasks: <TradeTasks attention={trade} />,
        more: trade.more && ["Trade inbox", "/trade/inbox"],
      },
    ],
    CPS: [{ count: cps.count, tasks: <CpsTasks attention={cps} />, more: cps.more && ["CPS inbox", "/cps/inbox"] }],
    Other: [
      {
        count: alerts.shown.length,
        tasks: <AlertTasks alerts={alerts.shown} />,
        more: alerts.more && ["Alerts", "/alerts"],
      },
    ],
  };
}
