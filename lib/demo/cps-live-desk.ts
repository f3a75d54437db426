import { importOrders } from "@/lib/cps/desk/import-orders";
import { dayOf } from "@/lib/cps/calendar";
import { settle } from "@/lib/cps/jobs";
import { saveOperator } from "@/lib/cps/operators";
import {
  type Charge,
  writeBillingFile,
  writeHandshakeFile,
  writeStatusFile,
  type WrittenFile,
} from "@/lib/formats/cps";
import { sendFile } from "@/lib/mail/intake/send-file";
import { addPartner } from "@/lib/partners/save-partner";
import type { Context } from "@/lib/platform/context";
import { HOUR, later, MINUTE } from "@/lib/platform/time";
import type { Script } from "./script";
import { pickUp } from "./traffic";

const LINK = { desk: "WRENFIELD", gateway: "MARLSTONE" };
const PARTIES = { cpsOperator: "742", accessOperator: "018" };
const FIRST_LINES = ["02079460101", "02079460102", "02079460103", "02079460104"];

const order = (ctx: Context, clis: string[]): Promise<unknown> =>
  importOrders(ctx, {
    ...LINK,
    content: clis.map((cli) => `Setup,${cli},EC1A 1ZZ,D`).join("\n"),
    commit: true,
    send: true,
  });

/** Marlstone runs its own system, so the demo writes its files for it. */
async function fromMarlstone(ctx: Context, files: WrittenFile[]): Promise<void> {
  for (const { name: filename, bytes } of files) {
    await sendFile(ctx, {
      mailbox: LINK.gateway,
      to: LINK.desk,
      filename,
      name: "CPS",
      channel: "api",
      bytes: [bytes],
    });
  }
  await settle(ctx);
  await pickUp(ctx, LINK.gateway);
}

const firstOrders = (ctx: Context): Promise<{ orderNumber: string; cli: string }[]> =>
  ctx.db.cpsOrder.findMany({
    where: { cli: { in: FIRST_LINES } },
    select: { orderNumber: true, cli: true },
    orderBy: { id: "asc" },
  });

async function statuses(ctx: Context, fileNumber: number, stage: "3" | "4", switchDate: string): Promise<WrittenFile> {
  const news = {
    recordType: "H" as const,
    suffix: 0,
    stage,
    switchDate,
    stageDate: dayOf(ctx.clock.now()),
    errorCodes: [],
  };
  const records = (await firstOrders(ctx)).map((each) => ({
    ...each,
    ...news,
    switchTime: stage === "4" ? "06:30:00" : null,
  }));
  return writeStatusFile({ ...PARTIES, fileNumber, records });
}

/** One charge is right, one doubled, one for another line and one for nobody's order. One order is left off. */
async function carelessBill(ctx: Context, effectiveDate: string): Promise<WrittenFile> {
  const [first, second, third] = await firstOrders(ctx);
  const usual = {
    effectiveDate,
    resellerId: "WRN",
    lineType: "Simple",
    interface: "DS",
    orderType: "Setup",
    transactionType: "Order Complete",
  };
  const charges = [
    first!,
    second!,
    second!,
    { ...third!, cli: "02079460130" },
    { orderNumber: "K0004417", cli: "02079460877" },
  ].map((each): Charge => ({ ...each, ...usual, pence: 350, option: "D", letterReference: "", errors: [], notes: "" }));
  const incomplete = { count: 1, pence: 125 };
  return writeBillingFile({
    periodEnd: effectiveDate,
    operatorName: "Wrenfield Telecom",
    operatorId: "742",
    charges,
    incomplete,
  });
}

/** A live desk whose access operator is a partner: one that bills carelessly, and has lately gone quiet. */
export function planLiveDesk(script: Script, morning: (workingDaysAgo: number) => Date): void {
  const at = (ago: number, hours: number): Date => later(morning(ago), hours * HOUR + 20 * MINUTE);
  const contact = { name: "CPS gateway desk", email: "cps@marlstone.example", phone: "01632 960190" };
  const switchDate = dayOf(morning(12));
  script.at(at(23, 1), (ctx) => addPartner(ctx, { name: "Wrenfield Telecom", mailboxes: [{ code: LINK.desk }] }));
  script.at(at(23, 1), (ctx) =>
    addPartner(ctx, { name: "Marlstone Networks", contacts: [contact], mailboxes: [{ code: LINK.gateway }] }),
  );
  script.at(at(23, 2), async (ctx) => {
    const defaults = { routingPrefix: "8742", resellerId: "WRN" };
    await saveOperator(ctx, { mailbox: LINK.desk, role: "cpsOperator", operatorId: "742", local: true, ...defaults });
    await saveOperator(ctx, { mailbox: LINK.gateway, role: "accessOperator", operatorId: "018" });
    await order(ctx, FIRST_LINES);
  });
  script.at(at(23, 2.5), async (ctx) => {
    const handshake = writeHandshakeFile({
      ...PARTIES,
      fileNumber: 1,
      of: { type: "R", number: 1 },
      receivedAt: at(23, 2.4),
    });
    await fromMarlstone(ctx, [handshake, await statuses(ctx, 1, "3", switchDate)]);
  });
  script.at(at(12, 0), async (ctx) =>
    fromMarlstone(ctx, [await statuses(ctx, 2, "4", switchDate), await carelessBill(ctx, switchDate)]),
  );
  script.at(at(3, 0), (ctx) => order(ctx, ["02079460111", "02079460112"]));
  for (const hours of [1, 2, 3, 4]) {
    script.at(at(3, hours), async (ctx) => {
      await pickUp(ctx, LINK.gateway);
      await settle(ctx);
    });
  }
}
