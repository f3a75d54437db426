import type { TypedOrder } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { id } from "@/lib/platform/fields";
import type { Link } from "../fields";
import type { OperatorPair } from "../operators";
import { getPhoneLine } from "../phone-lines";
import { SANDBOX } from "../sandbox";
import { found } from "../site";
import { formatPhone } from "../words";
import { getOrder } from "./get-order";

export type Template = Partial<Link> & TypedOrder;

const RECENT_ORDERS = 200;

function withoutBlanks(values: Record<string, string | null | undefined>): Template {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

async function lineTemplate(ctx: Context, typed: string): Promise<Template> {
  const { cli, orders, registered } = await getPhoneLine(ctx, typed);
  const [latest] = orders;
  // Only the sandbox's register may fill in a postcode: a live order's is the customer's word, which it is checked by.
  const known =
    orders.find(({ postcode }) => postcode) ?? registered.find(({ gateway }) => gateway === SANDBOX.gateway);
  return withoutBlanks({
    desk: latest?.desk,
    gateway: latest?.gateway,
    cli: formatPhone(cli),
    postcode: known?.postcode,
  });
}

/** What a new order starts from: an earlier order, a notification that invites it, or a line. */
export async function readTemplate(
  ctx: Context,
  from: { like?: string; notification?: string; cli?: string },
): Promise<Template> {
  authorise(ctx, "cps.work");
  if (from.like) {
    const order = await getOrder(ctx, from.like);
    const {
      desk,
      gateway,
      kind,
      postcode,
      option,
      routingPrefix,
      resellerId,
      letterReference,
      notificationNumber,
      ownUse,
    } = order;
    const references = { letterReference, notificationNumber, ownUse, centrex: order.centrex ? "Yes" : "" };
    return withoutBlanks({
      desk,
      gateway,
      kind,
      cli: formatPhone(order.cli),
      postcode,
      option,
      routingPrefix,
      resellerId,
      ...references,
    });
  }
  if (!from.notification) return from.cli ? lineTemplate(ctx, from.cli) : {};
  const row = await ctx.db.cpsNotification.findUnique({ where: { id: id.safeParse(from.notification).data ?? 0 } });
  const { desk, gateway, recordType, option, resellerId, notificationNumber } = found(row, "notification");
  const kind = recordType === "T" ? "change-of-address" : "renumber";
  // The file never gives the new number. In the sandbox there is no customer to ask, so its register is looked at.
  const sandbox = await ctx.db.cpsOperator.findFirst({ where: { mailbox: gateway, sandbox: true } });
  const change =
    sandbox &&
    (await ctx.db.cpsLineChange.findFirst({
      where: { gateway, cli: row!.cli, numbers: { has: notificationNumber ?? "" } },
    }));
  const moved = { cli: formatPhone(change?.newCli ?? ""), postcode: change?.newPostcode };
  return withoutBlanks({ desk, gateway, kind, option, resellerId, notificationNumber, ...moved });
}

/** The pair that was asked for, else the one that this person used last, else the one that anyone did. */
export async function usualPair(
  ctx: Context,
  pairs: OperatorPair[],
  asked: Partial<Link> = {},
): Promise<OperatorPair | undefined> {
  authorise(ctx, "cps.read");
  const recent = await ctx.db.cpsOrder.findMany({
    select: { desk: true, gateway: true, createdBy: true },
    orderBy: { id: "desc" },
    take: RECENT_ORDERS,
  });
  const wanted = asked.desk ? asked : (recent.find(({ createdBy }) => createdBy === ctx.actor.name) ?? recent[0]);
  return (
    pairs.find(({ desk, gateway }) => desk.mailbox === wanted?.desk && gateway.mailbox === wanted.gateway) ?? pairs[0]
  );
}
