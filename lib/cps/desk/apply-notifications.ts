import type { NotificationRecord, NotificationType } from "@/lib/formats/cps";
import type { CpsNotification, CpsProgress } from "@/lib/platform/generated/client";
import { addTo, groupBy } from "@/lib/platform/group-by";
import { DAY, later } from "@/lib/platform/time";
import type { RecordPlace } from "../files/states";
import { saveRows, type Unsaved } from "../save-rows";
import type { Operator, Site } from "../site";

/** One CPSN record of a notification. */
export type Told = { type: NotificationType; at: string; fileId: number; record: number; number: string | null };

export type Notification = Omit<CpsNotification, "records"> & { records: Told[] };

type Notice = NotificationRecord & RecordPlace;

const STATES: Record<NotificationType, CpsProgress> = { P: "pending", S: "suspended", A: "actual", I: "ignored" };

type Known = Unsaved<Notification>;

const isOpen = ({ state }: Known): boolean => state === "pending" || state === "suspended";
const has = ({ records }: Known, type: NotificationType): boolean => records.some((told) => told.type === type);

/** No field ties an outcome to its pending record, so among those of one line and record type it goes by option. */
function partnerOf(known: Known[], notice: Notice, now: Date): Known | undefined {
  const { notificationType: type, switchDate, notificationNumber } = notice;
  const alike = known.filter(({ option }) => option === notice.option);
  const open = alike.filter(isOpen);
  // A plain cease and a renumber can be pending side by side.
  const sameSort = open.find((each) => !each.notificationNumber === !notificationNumber);
  const done = alike.findLast((each) => each.state === "actual" && each.switchDate === switchDate);
  const ignored = alike.findLast(({ state }) => state === "ignored");
  switch (type) {
    case "P": {
      // It gives a new date for one that is open, or was overtaken on the way by its own outcome.
      const overtook = ignored && !has(ignored, "P") && later(ignored.at, DAY) > now;
      return sameSort ?? done ?? (overtook ? ignored : undefined);
    }
    case "A":
      return sameSort ?? done ?? open[0] ?? known.find(isOpen);
    case "I":
      return open[0] ?? ignored ?? known.find(isOpen);
    case "S":
      return open[0] ?? alike.findLast((each) => each.state === "actual" && each.switchDate! >= switchDate!);
  }
}

function fold(notification: Known, notice: Notice, at: Date): void {
  const { notificationType: type, fileId, record, notificationNumber: number } = notice;
  notification.records.push({ type, at: at.toISOString(), fileId, record, number });
  const invited = notification.notificationNumber !== null;
  notification.notificationNumber ??= number;
  notification.gainingProvider ??= notice.gainingProvider;
  if (isOpen(notification)) {
    if (type !== "P") notification.state = STATES[type];
    if (type === "A") notification.option = notice.option;
    notification.switchDate = notice.switchDate ?? notification.switchDate;
    notification.switchTime = notice.switchTime;
  }
  if (notification.state === "ignored") notification.invites = false;
  else if (number && !invited) notification.invites = true;
}

/** Applies a CPSN, keeping each pending notification and its outcome as one thing. */
export async function applyNotifications(site: Site, gateway: Operator, notices: Notice[]): Promise<void> {
  const link = { desk: site.me.mailbox, gateway: gateway.mailbox };
  const rows = await site.db.cpsNotification.findMany({
    where: { ...link, cli: { in: notices.map(({ cli }) => cli) } },
    orderBy: { id: "asc" },
  });
  const keyOf = ({ cli, recordType }: { cli: string; recordType: string }): string => `${cli} ${recordType}`;
  const known = groupBy(rows as Known[], keyOf);
  const changed = new Set<Known>();

  for (const notice of notices) {
    let notification = partnerOf(known.get(keyOf(notice)) ?? [], notice, site.now);
    if (!notification) {
      const { cli, recordType, option, resellerId } = notice;
      const blank = {
        switchDate: null,
        switchTime: null,
        notificationNumber: null,
        gainingProvider: null,
        orderId: null,
      };
      const about = { ...link, cli, recordType, option, resellerId, at: site.now };
      notification = { ...about, ...blank, state: "pending", records: [], invites: false };
      addTo(known, keyOf(notice), notification);
    }
    fold(notification, notice, site.now);
    changed.add(notification);
  }
  await saveRows(site.db, "CpsNotification", [...changed]);
}
