import { findOrdersAndLines } from "@/lib/cps/phone-lines";
import { formatPhone } from "@/lib/cps/words";
import { can, requirePermission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { id, line } from "@/lib/platform/fields";
import { DESCRIBE } from "./search/describe";
import { isIndexing } from "./search/index-backlog";
import type { Kind } from "./search/kinds";
import { search, type SearchResult } from "./search/search";

const EACH = 5;
const FROM_SEARCH = 30;
const SHOWN = 12;

export interface Found {
  kind: Kind | "mailbox" | "phoneLine";
  /** Its number, or a mailbox's code. */
  key: string | number;
  segment?: number | null;
  title: string;
  detail: string;
}

/** A phone line has a page of its own, but is no result of a search. Its orders are offered with it. */
async function findInCps(ctx: Context, q: string): Promise<Found[]> {
  if (!can(ctx.actor, "cps.read")) return [];
  const { orders, clis } = await findOrdersAndLines(ctx, q, EACH);
  const ids = orders.map(({ id }) => id);
  const described = (await DESCRIBE.cpsOrder(ctx.db, ids)).sort((a, b) => b.id - a.id);
  const ofOrders = described.map(({ id, title, detail, status }): Found => {
    return { kind: "cpsOrder", key: id, title, detail: `${detail}, ${status!.toLowerCase()}` };
  });
  const lines = clis.map((cli): Found => ({
    kind: "phoneLine",
    key: cli,
    title: formatPhone(cli),
    detail: "Phone line",
  }));
  const byNumber = orders.some(({ orderNumber }) => orderNumber === q.toUpperCase());
  return byNumber ? [...ofOrders, ...lines] : [...lines, ...ofOrders];
}

async function findMailboxes(ctx: Context, q: string): Promise<Found[]> {
  if (!can(ctx.actor, "partners.read")) return [];
  const mailboxes = await ctx.db.mailbox.findMany({
    where: { OR: [{ code: containing(q) }, { identities: { some: { key: q.toUpperCase() } } }] },
    select: { code: true, partner: { select: { name: true } } },
    orderBy: { code: "asc" },
    take: EACH,
  });
  return mailboxes.map(({ code, partner }) => ({ kind: "mailbox", key: code, title: code, detail: partner.name }));
}

function fromResult({ kind, id, segment, title, matches: [why] }: SearchResult): Found {
  return { kind, key: id, segment, title, detail: why ? `Has the ${why.label} ${why.value}` : "" };
}

/** A small number is also the control reference of many newer files, which would bury these two. */
async function findNumbered(ctx: Context, number: number): Promise<Found[]> {
  const { items } = await search(ctx, { id: number });
  return ["entry", "file"]
    .flatMap((kind) => items.filter((result) => result.kind === kind))
    .map((result) => ({ ...fromResult(result), detail: result.kind === "file" ? `File ${number}` : result.detail }));
}

/** An order comes before the newer things that quote its number. Events, of which each thing has many, come last. */
function rank({ kind, whole, matches }: SearchResult): number {
  if (kind === "event") return 3;
  if (!whole) return 2;
  return kind === "order" && matches.some(({ label }) => label === "order number") ? 0 : 1;
}

/** The best few of a search, for the palette. */
export async function findByName(ctx: Context, query: string): Promise<Found[]> {
  requirePermission(ctx, "search.use");
  const q = parseInput(line(120), query);
  if (q === "") return [];
  const number = id.safeParse(/^#?(\d+)$/.exec(q)?.[1]).data;
  const [cps, mailboxes, { items }, numbered] = await Promise.all([
    findInCps(ctx, q),
    findMailboxes(ctx, q),
    search(ctx, { q, limit: FROM_SEARCH }),
    number ? findNumbered(ctx, number) : [],
  ]);
  const first = [...numbered, ...cps];
  const results = items
    .filter((result) => !first.some(({ kind, key }) => kind === result.kind && key === result.id))
    .sort((a, b) => rank(a) - rank(b))
    .map(fromResult);
  // Digits are far more likely a number than part of a mailbox's code.
  return [...first, ...(number ? [...results, ...mailboxes] : [...mailboxes, ...results])].slice(0, SHOWN);
}

export interface Finds {
  items: Found[];
  /** Asking again in a moment may find more. */
  indexing: boolean;
}

export async function findForPalette(ctx: Context, query: string): Promise<Finds> {
  const indexing = query !== "" && (await isIndexing(ctx.db));
  return { items: await findByName(ctx, query), indexing };
}
