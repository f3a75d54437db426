import { issueBill } from "@/lib/cps/billing/issue-bill";
import { Calendar, dayOf } from "@/lib/cps/calendar";
import { importOrders } from "@/lib/cps/desk/import-orders";
import { raiseOrder } from "@/lib/cps/desk/raise-order";
import { tidyOrders } from "@/lib/cps/desk/tidy-orders";
import { actOnGatewayOrder, endGatewayOrder } from "@/lib/cps/gateway/act-on-orders";
import { raiseLineChange } from "@/lib/cps/gateway/line-changes";
import { importLines } from "@/lib/cps/gateway/register";
import { settle } from "@/lib/cps/jobs";
import { importResellers } from "@/lib/cps/lists/resellers";
import { createSandbox, SANDBOX } from "@/lib/cps/sandbox";
import { DEFAULT_CPS_SETTINGS } from "@/lib/cps/settings-schema";
import type { Context } from "@/lib/platform/context";
import { addDays, HOUR, later, MINUTE } from "@/lib/platform/time";
import { planLiveDesk } from "./cps-live-desk";
import type { Script, Step } from "./script";

const { desk, rival, gateway } = SANDBOX;
const POSTCODES = ["LS1 4ZZ", "YO1 7ZX", "NE1 5ZQ", "BS1 6ZY", "EH1 2ZW", "CF10 1ZZ", "M2 3ZX"];
const RESELLERS = {
  SBX: "Sandbox desk",
  FEN: "Fenmoor Calls",
  WRN: "Wrenfield Telecom",
  HLW: "Hollowell Voice",
  RVL: "Sandbox rival",
};

/** The sandbox's own first forty lines are left for the person who tries the demo. */
const cli = (serial: number): string => `01632960${serial}`;
const postcode = (serial: number): string => POSTCODES[serial % POSTCODES.length]!;
const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, at) => first + at);

const REGISTER = range(200, 80).map(
  (serial) =>
    `${cli(serial)},${postcode(serial)},${serial >= 276 ? "Yes" : "No"},${serial >= 270 && serial < 276 ? "902,D" : ","}`,
);

function setup(serial: number, { kind = "Setup", at = postcode(serial), letter = "" } = {}): string {
  return [kind, cli(serial), at, "DDDCDBD"[serial % 7], "", ["SBX", "FEN", "HLW"][serial % 3], "", "", letter].join();
}

const order = (ctx: Context, rows: string[], from: string = desk, send = true): Promise<unknown> =>
  importOrders(ctx, {
    desk: from,
    gateway,
    content: rows.join("\n"),
    filename: "new-customers.csv",
    commit: true,
    send,
  });

const atGateway = (ctx: Context, serial: number): Promise<{ id: number; orderNumber: string }> =>
  ctx.db.cpsGatewayOrder.findFirstOrThrow({ where: { cli: cli(serial) } });

async function amend(ctx: Context, serial: number, kind: string, switchDate?: string): Promise<void> {
  const { orderNumber } = await atGateway(ctx, serial);
  await raiseOrder(ctx, { desk, gateway, kind, orderNumber, cli: cli(serial), switchDate, send: true });
}

async function cancelOther(ctx: Context, serial: number, reason: number): Promise<void> {
  await endGatewayOrder(ctx, { id: (await atGateway(ctx, serial)).id, how: "cancel-other", reason });
}

async function markSeen(ctx: Context): Promise<void> {
  const orders = await ctx.db.cpsOrder.findMany({ where: { review: true } });
  if (orders.length > 0) await tidyOrders(ctx, { ids: orders.map(({ id }) => id), action: "seen" });
}

/** Five weeks of a desk's work in the sandbox, with orders at every stage and a few things in its inbox. */
export function planCpsHistory(script: Script): void {
  const calendar = new Calendar(DEFAULT_CPS_SETTINGS);
  const today = dayOf(script.now);
  const past = range(1, 60)
    .map((ago) => addDays(today, -ago))
    .filter((day) => calendar.isWorkingDay(day));
  const morning = (ago: number): Date => later(calendar.opening(past[ago - 1]!), HOUR);
  const ahead = (days: number): string => calendar.addWorkingDays(today, days);
  /** Each deed is a step of its own, so that loading can resume at any of them. */
  const on = (ago: number, ...deeds: Step["run"][]): void =>
    [settle, ...deeds, settle]
      .slice(deeds.length > 0 ? 0 : 1)
      .forEach((deed, at) => script.at(later(morning(ago), at * 7 * MINUTE), deed));
  const change =
    (serial: number, kind: "cease" | "renumber" | "move" | "retain", date: string, more = {}): Step["run"] =>
    (ctx) =>
      raiseLineChange(ctx, { gateway, cli: cli(serial), kind, date, ...more });

  on(
    24,
    createSandbox,
    (ctx) => importLines(ctx, { gateway, content: REGISTER.join("\n"), commit: true }),
    (ctx) => importResellers(ctx, { content: Object.entries(RESELLERS).join("\n"), commit: true }),
    (ctx) =>
      order(ctx, [
        ...range(200, 24).map((serial) => setup(serial)),
        setup(224, { at: "ZZ9 9ZZ" }),
        setup(270),
        setup(271, { kind: "Bulk migration" }),
        setup(276, { letter: "40417" }),
        setup(277, { letter: "40418" }),
      ]),
  );
  on(
    22,
    async (ctx) => actOnGatewayOrder(ctx, { id: (await atGateway(ctx, 276)).id, action: "letter" }),
    (ctx) => amend(ctx, 203, "cancel"),
  );
  on(
    14,
    (ctx) => order(ctx, [`Setup,${cli(201)},${postcode(201)},D`], rival),
    change(205, "cease", past[3]!),
    (ctx) =>
      order(
        ctx,
        range(224, 10).map((serial) => setup(serial)),
      ),
  );
  on(4, markSeen, (ctx) =>
    order(ctx, [
      ...range(234, 14).map((serial) => setup(serial)),
      setup(248, { kind: "WLR setup" }),
      setup(272),
      setup(278, { letter: "40502" }),
    ]),
  );
  on(
    1,
    (ctx) => issueBill(ctx, { gateway, desk, to: past[1]! }),
    (ctx) => amend(ctx, 236, "change", ahead(14)),
    (ctx) => amend(ctx, 237, "change", ahead(1)),
    (ctx) => cancelOther(ctx, 238, 8201),
    (ctx) => cancelOther(ctx, 239, 8202),
    change(210, "renumber", ahead(12), { newCli: cli(290) }),
    change(211, "move", ahead(13), { newPostcode: "YO1 9ZZ" }),
    (ctx) => order(ctx, [setup(250), setup(251, { at: "ZZ1 1ZZ" }), setup(207, { kind: "Remove" })]),
    (ctx) =>
      order(
        ctx,
        range(252, 3).map((serial) => setup(serial)),
        desk,
        false,
      ),
  );
  planLiveDesk(script, morning);
  script.at(script.now, settle);
}
