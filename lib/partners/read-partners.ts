import { z } from "zod";
import { confine } from "@/lib/platform/access/confine";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Database } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { line, optional } from "@/lib/platform/fields";
import type { Prisma } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import type { MailboxDetails, PartnerDetails } from "./schemas";

const WHOLE = {
  contacts: { orderBy: { id: "asc" } },
  mailboxes: {
    orderBy: { id: "asc" },
    include: {
      identities: { orderBy: { id: "asc" } },
      peers: { select: { peer: { select: { code: true } } } },
      switcher: { select: { code: true } },
      actsFor: { select: { code: true }, orderBy: { code: "asc" } },
      as2: true,
    },
  },
} satisfies Prisma.PartnerInclude;

export type MailboxView = Omit<MailboxDetails, "password"> & { actsFor: string[]; passwordSetAt: Date };

export interface PartnerView extends Omit<PartnerDetails, "mailboxes"> {
  id: number;
  version: number;
  suspended: boolean;
  createdAt: Date;
  mailboxes: MailboxView[];
}

function partnerView(partner: Prisma.PartnerGetPayload<{ include: typeof WHOLE }>): PartnerView {
  return {
    ...partner,
    contacts: partner.contacts.map(({ name, email, phone }) => ({ name, email, phone })),
    mailboxes: partner.mailboxes.map((mailbox) => ({
      code: mailbox.code,
      ediIds: mailbox.identities.map(({ value, qualifier, use }) => ({ value, qualifier, use })),
      retentionDays: mailbox.retentionDays,
      holdOnErrors: mailbox.holdOnErrors,
      sequenceWindow: mailbox.sequenceWindow,
      exchangeWith: mailbox.restricted ? mailbox.peers.map(({ peer }) => peer.code).sort() : null,
      switcher: mailbox.switcher?.code ?? null,
      actsFor: mailbox.actsFor.map(({ code }) => code),
      passwordSetAt: mailbox.passwordSetAt,
      ...(mailbox.as2 && { as2: { id: mailbox.as2.as2Id, ...(mailbox.as2.options as object) } }),
    })),
  };
}

export async function loadPartner(db: Database, id: number): Promise<PartnerView> {
  const partner = await db.partner.findUnique({ where: { id }, include: WHOLE });
  if (!partner) throw new Refusal("not_found", `There is no partner ${id}.`);
  return partnerView(partner);
}

export async function getPartner(ctx: Context, input: z.input<typeof byId>): Promise<PartnerView> {
  authorise(ctx, "partners.read");
  return loadPartner(ctx.db, parseInput(byId, input).id);
}

export const partnerFilter = z.object({ q: optional(line(120)), after: numberCursor, limit: pageSize });

/** By name. `q` is part of a name, a mailbox code, an EDI identity or an AS2 ID. */
export async function listPartners(ctx: Context, input: z.input<typeof partnerFilter>): Promise<Page<PartnerView>> {
  authorise(ctx, "partners.read");
  const { q, after, limit } = parseInput(partnerFilter, input);
  const part = q === undefined ? undefined : containing(q);
  const inMailbox = { OR: [{ code: part }, { identities: { some: { value: part } } }, { as2: { as2Id: part } }] };
  const partners = await ctx.db.partner.findMany({
    where: part && { OR: [{ name: part }, { mailboxes: { some: inMailbox } }] },
    include: WHOLE,
    orderBy: [{ name: "asc" }, { id: "asc" }],
    ...(after ? { cursor: { id: after }, skip: 1 } : {}),
    take: limit + 1,
  });
  return toPage(partners, limit, (partner) => partner.id, partnerView);
}

export interface MailboxChoice {
  code: string;
  partner: string;
}

/** Every mailbox, for choosing one. */
export async function listMailboxChoices(ctx: Context): Promise<MailboxChoice[]> {
  const own = await confine(ctx, "mailboxes.read");
  const mailboxes = await ctx.db.mailbox.findMany({
    where: { partnerId: own?.partnerId },
    select: { code: true, partner: { select: { name: true } } },
    orderBy: { code: "asc" },
  });
  return mailboxes.map(({ code, partner }) => ({ code, partner: partner.name }));
}
