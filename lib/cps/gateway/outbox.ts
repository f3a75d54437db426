import {
  type Charge,
  type Draft,
  londonTime,
  type NotificationRecord,
  type NotificationType,
  ORDER_KINDS,
  type StatusRecord,
  writeNotificationFile,
  writeStatusFile,
} from "@/lib/formats/cps";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";
import { addTo } from "@/lib/platform/group-by";
import { codesAsSent } from "../codes";
import { dispatchRecords } from "../files/dispatch";
import type { Service } from "../options";
import type { Site } from "../site";
import type { Echo } from "./rows";

type Status = Draft<StatusRecord>;
export type News = Pick<Status, "stage"> & Partial<Omit<Status, keyof Echo>>;
export type Notice = Pick<
  Draft<NotificationRecord>,
  "cli" | "recordType" | "switchDate" | "notificationNumber" | "gainingProvider"
>;

/** A charge without what is added when the bill is written. */
export type Fee = Omit<Charge, "errors" | "effectiveDate" | "interface" | "notes"> & { errorCodes: number[] };

/** The statuses, notifications and charges of one piece of an access operator's work, sent together at its end. */
export class Outbox {
  private readonly statuses = new Map<string, Status[]>();
  private readonly notices = new Map<string, Draft<NotificationRecord>[]>();
  private readonly fees: Prisma.CpsFeeCreateManyInput[] = [];
  readonly time: string;

  constructor(
    private readonly site: Site,
    private readonly day: string,
  ) {
    this.time = londonTime(site.now).slice(11);
  }

  status(desk: string, echo: Echo, news: News): void {
    addTo(this.statuses, desk, {
      ...echo,
      recordType: "H",
      stageDate: this.day,
      ...news,
      errorCodes: this.codesOf(news),
    });
  }

  /** The codes that the desk is given for this news. */
  codesOf({ recordType, errorCodes = [] }: News): number[] {
    return codesAsSent(this.site.settings.sentCodes, recordType === "F" ? "cancel-other" : "order", errorCodes);
  }

  /** An operator that has no mailbox here cannot be told. */
  notify(services: Service[], notificationType: NotificationType, notice: Notice): void {
    const switchTime = notificationType === "A" ? this.time : null;
    const dated = notificationType === "I" ? { switchDate: null, notificationNumber: null } : { switchTime };
    for (const { operator, option, resellerId } of services) {
      addTo(this.notices, operator, { ...notice, ...dated, notificationType, option, resellerId });
    }
  }

  /** Ends a pending notification: an actual one for what came about, and an ignore for what did not. */
  conclude(told: Service[], actual: Service[], notice: Notice): void {
    const cameAbout = (service: Service): boolean =>
      actual.some(({ operator, option }) => operator === service.operator && option === service.option);
    this.notify(
      told.filter((service) => !cameAbout(service)),
      "I",
      notice,
    );
    this.notify(actual, "A", notice);
  }

  /** Without error codes, it is the charge for a transaction that was completed. */
  charge(
    desk: string,
    order: { echo: Echo; recordType?: string; option?: string | null; centrex?: boolean },
    errorCodes?: number[],
  ): void {
    const { settings, me } = this.site;
    const { echo, recordType } = order;
    const completed = recordType === "E" || recordType === "G" ? settings.amendmentPrice : settings.completePrice;
    const charge: Fee = {
      orderNumber: echo.orderNumber,
      resellerId: echo.resellerId ?? "",
      lineType: order.centrex ? "FeatureLine/Embark" : "Simple",
      orderType: Object.values(ORDER_KINDS).find((kind) => kind.recordType === recordType)?.billedAs ?? "Invalid",
      transactionType: errorCodes ? "Order Rejected" : "Order Complete",
      pence: errorCodes ? settings.rejectedPrice : completed,
      cli: echo.cli,
      option: order.option ?? "",
      letterReference: echo.letterReference ?? "",
      errorCodes: codesAsSent(settings.sentCodes, "order", errorCodes ?? []),
    };
    this.fees.push({ gateway: me.mailbox, desk, day: this.day, charge });
  }

  async send(): Promise<void> {
    const { site } = this;
    for (const desk of site.peers) {
      await dispatchRecords(site, desk, "S", this.statuses.get(desk.mailbox) ?? [], writeStatusFile);
      await dispatchRecords(site, desk, "N", this.notices.get(desk.operatorId) ?? [], writeNotificationFile);
    }
    await insertRows(site.db, "CpsFee", this.fees);
  }
}
