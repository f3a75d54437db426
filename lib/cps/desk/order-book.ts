import { insertReturning, insertRows, upsertRows } from "@/lib/platform/database/insert-rows";
import type { CpsAmendment, CpsOrder, Prisma } from "@/lib/platform/generated/client";
import type { CodeList } from "../codes";
import type { RecordPlace } from "../files/states";
import type { Site } from "../site";
import { deadlineOf } from "./deadlines";
import { isOpen, type OrderEvent, type Stage, stageAfter } from "./lifecycle";

export type Order = CpsOrder & { amendments: CpsAmendment[] };

export const amendmentName = ({ suffix }: CpsAmendment): string => (suffix === 0 ? "the cancel" : `change ${suffix}`);

export const isUnanswered = ({ state }: CpsAmendment): boolean => state === "draft" || state === "sent";

/** Some of one desk's orders, changed in memory and saved in a fixed number of statements however many there are. */
export class OrderBook {
  private readonly changed = new Set<Order>();
  private readonly steps: Prisma.CpsStepCreateManyInput[] = [];
  private readonly tally = new Map<Stage, number>();
  private readonly numbered: Map<string, Order>;

  private constructor(
    private readonly site: Site,
    readonly orders: Order[],
  ) {
    this.numbered = new Map(orders.map((order) => [order.orderNumber, order]));
  }

  static async open(site: Site, where: Prisma.CpsOrderWhereInput, take?: number): Promise<OrderBook> {
    const { db, me } = site;
    const rows = await db.cpsOrder.findMany({ where: { ...where, desk: me.mailbox }, orderBy: { id: "asc" }, take });
    const orders = new Map(rows.map((row): [number, Order] => [row.id, { ...row, amendments: [] }]));
    const amendments = await db.cpsAmendment.findMany({
      where: { orderId: { in: [...orders.keys()] } },
      orderBy: { position: "asc" },
    });
    for (const amendment of amendments) orders.get(amendment.orderId)!.amendments.push(amendment);
    return new OrderBook(site, [...orders.values()]);
  }

  /** Order numbers are the same in either case. */
  find(orderNumber: string): Order | undefined {
    return this.numbered.get(orderNumber.toUpperCase());
  }

  async addDrafts(drafts: Prisma.CpsOrderCreateManyInput[], summary: string): Promise<CpsOrder[]> {
    const added = await insertReturning(this.site.db, "CpsOrder", drafts);
    this.count("draft", added.length);
    for (const { id } of added) this.addStep(id, summary);
    return added;
  }

  /** Says whether the lifecycle allowed it. */
  move(order: Order, event: OrderEvent, day = this.site.today): boolean {
    const stage = stageAfter(order.stage, event);
    if (!stage) return false;
    this.count(order.stage, -1);
    this.count(stage, 1);
    order.stage = stage;
    if (!isOpen(stage)) {
      order.endedOn = day;
      for (const amendment of order.amendments) if (amendment.state === "draft") amendment.state = "lapsed";
    }
    this.changed.add(order);
    return true;
  }

  /** Adds to an order's timeline, and has the order saved as it then stands. */
  note(order: Order, summary: string, place?: RecordPlace, errorCodes: number[] = [], list: CodeList = "order"): void {
    this.changed.add(order);
    this.addStep(order.id, summary, { fileId: place?.fileId, record: place?.record, errorCodes, codeList: list });
  }

  async save(): Promise<void> {
    const { db, me, calendar } = this.site;
    const changed = [...this.changed];
    const rows = changed.map((order) => {
      const { amendments, ...row } = order;
      return { ...row, ...deadlineOf(calendar, order) };
    });
    await upsertRows(db, "CpsOrder", ["id"], rows);
    await upsertRows(
      db,
      "CpsAmendment",
      ["orderId", "position"],
      changed.flatMap(({ amendments }) => amendments),
    );
    await insertRows(db, "CpsStep", this.steps);
    if (this.tally.size === 0) return;
    await db.$executeRaw`
      INSERT INTO cps_tally AS tally (desk, stage, count)
      SELECT ${me.mailbox}, stage::cps_stage, count
      FROM unnest(${[...this.tally.keys()]}::text[], ${[...this.tally.values()]}::int[]) AS change (stage, count)
      ON CONFLICT (desk, stage) DO UPDATE SET count = tally.count + excluded.count`;
  }

  private addStep(orderId: number, summary: string, more: Partial<Prisma.CpsStepCreateManyInput> = {}): void {
    const { now, work } = this.site;
    this.steps.push({ orderId, at: now, actorName: work.actor.name, summary, errorCodes: [], ...more });
  }

  private count(stage: Stage, change: number): void {
    this.tally.set(stage, (this.tally.get(stage) ?? 0) + change);
  }
}
