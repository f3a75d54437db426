import type { EdiFormat, PartyToWrite, Profile, TradeParty } from "@/lib/formats";
import { loadRules } from "@/lib/partners/profiles/document-rules";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import type { Pair } from "../keys";
import type { LoadedOrder } from "../orders/get-order";
import type { Syntax } from "../words";

export type Role = "buyer" | "supplier";

export interface End {
  mailbox: string;
  envelope: PartyToWrite;
  /** What Postroom itself knows of it. */
  party: TradeParty & { name: string };
}

/** How a document gets from one side of a trade to the other. */
export interface Route extends Record<Role, End> {
  from: End;
  to: End;
  test: boolean;
  format: Syntax;
  profile?: Profile;
}

/** The profile for a supplier's document, by that of the order which it answers. */
const ANSWERING: Record<string, Partial<Record<string, string>>> = {
  "bq-store-orders": { delivery: "bq-asn" },
  bic: { delivery: "bic", invoice: "bic" },
};

/** A mailbox goes by its first identity for this kind of traffic, or else by its code. */
export async function findEnd(db: Database, code: string, test: boolean): Promise<End> {
  const mailbox = await db.mailbox.findUnique({
    where: { code },
    select: { partner: { select: { name: true } }, identities: { orderBy: { id: "asc" } } },
  });
  if (!mailbox) throw new Refusal("not_found", `There is no mailbox ${code}.`);
  const usable = mailbox.identities.filter(({ use }) => test || use === "live");
  const { value: id = code, qualifier } = usable.find(({ use }) => use === "test") ?? usable[0] ?? {};
  const name = mailbox.partner.name.slice(0, 30).trim();
  return {
    mailbox: code,
    envelope: { id, qualifier, name },
    party: /^\d{13}$/.test(id) ? { gln: id, name } : { code: id, name },
  };
}

/** The receiver's profile comes first and then the sender's, as in the hub's own check. */
async function chooseProfile(db: Database, { from, to, format }: Route, otherwise = ""): Promise<Profile | undefined> {
  const rulesOf = await loadRules(db, [from.mailbox, to.mailbox]);
  const ids = [rulesOf(to.mailbox).receiveProfile, rulesOf(from.mailbox).sendProfile, otherwise];
  const profiles = await loadProfiles(db, ids);
  return ids.map((id) => profiles.get(id)).find((profile) => profile?.format === format);
}

export async function findRoute(
  db: Database,
  pair: Pair,
  sender: Role,
  format: Syntax,
  profile?: string,
): Promise<Route> {
  const { test } = pair;
  if (test && format === "uniform") throw new Refusal("invalid", "A Uniform file cannot be marked as a test.");
  const [buyer, supplier] = [await findEnd(db, pair.buyer, test), await findEnd(db, pair.supplier, test)];
  const [from, to] = sender === "buyer" ? [buyer, supplier] : [supplier, buyer];
  const route = { buyer, supplier, from, to, test, format };
  return { ...route, profile: await chooseProfile(db, route, profile) };
}

/** In the order's own syntax, the two sides go by the identities in its envelope. */
export async function routeFor(db: Database, order: LoadedOrder, kind: string, format: Syntax): Promise<Route> {
  const { fileId, data } = order.placed;
  const { profile = "", interchange: position = 0 } = data.origin ?? {};
  const route = await (kind === "order"
    ? findRoute(db, order.pair, "buyer", format, profile)
    : findRoute(db, order.pair, "supplier", format, ANSWERING[profile]?.[kind]));
  const envelope = await db.interchange.findFirst({
    where: { fileId, position, format: format as EdiFormat },
    select: { sender: true, senderQualifier: true, receiver: true, receiverQualifier: true },
  });
  if (envelope?.sender)
    Object.assign(route.buyer.envelope, { id: envelope.sender, qualifier: envelope.senderQualifier });
  if (envelope?.receiver) {
    Object.assign(route.supplier.envelope, { id: envelope.receiver, qualifier: envelope.receiverQualifier });
  }
  return route;
}

/** The parties as the order names them, with the gaps filled from the partners' own details. */
export function partiesOf({ header }: LoadedOrder, route: Route): Record<Role, TradeParty> {
  const filled = (role: Role): TradeParty => {
    const [given, { name, ...codes }] = [header[role], route[role].party];
    return { name, ...(given.gln || given.code ? {} : codes), ...given };
  };
  return { buyer: filled("buyer"), supplier: filled("supplier") };
}

/** B&Q's rules for a delivery notice, whether under the built-in profile or a copy of it. */
export function wantsAsn({ profile }: Route): boolean {
  return !!profile?.rules.some(({ kind, severity }) => kind === "asn-reference" && severity !== "off");
}

export function isBookTrade({ profile }: Route): boolean {
  return !!profile?.conventions.narratives?.INVFIL;
}

/** Uniform has no delivery notice or invoice, and is nearest to X12. */
export const deliveredIn = (format: Syntax): Syntax => (format === "uniform" ? "x12" : format);
