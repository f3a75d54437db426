import type { DocumentBase, LineBase, OrderLink, TradeParty } from "../documents/model";
import { sourceOf } from "../documents/reading";
import { divide } from "../grammar/decimal";
import { unwrap, type Node } from "../grammar/node";
import { dayOf } from "./dates";
import * as map from "./mappings";

export const date = (group: Node | undefined, ...qualifiers: string[]): string | undefined =>
  dayOf(group?.first("DTM", ...qualifiers));
export const reference = (group: Node, ...qualifiers: string[]): string | undefined =>
  group.first("RFF", ...qualifiers)?.get("C506.1154");
export const amount = (group: Node | undefined, ...qualifiers: string[]): string | undefined =>
  group?.first("MOA", ...qualifiers)?.get("C516.5004");
export const quantity = (group: Node, ...qualifiers: string[]): Pick<LineBase, "quantity" | "unit"> | undefined =>
  group.first("QTY", ...qualifiers)?.read(map.QUANTITY);
export const notes = (group: Node, ...subjects: string[]): string[] =>
  group.all("FTX", ...subjects).flatMap((text) => text.lines("C108"));

/** A reference with the date that follows it. */
export function dated(
  group: Node,
  ...qualifiers: string[]
): { number?: string; date?: string; line?: string } | undefined {
  const found = group.groups("RFF", "DTM").find((node) => qualifiers.includes(node.raw("C506")));
  return found && { ...found.read({ number: "C506.1154", line: "C506.1156" }), date: date(found, "171", "4") };
}

/** For one unit, where the price is for a number of them. */
export function price(line: Node, ...qualifiers: string[]): string | undefined {
  const { value, basis } = line.first("PRI", ...qualifiers)?.read({ value: "C509.5118", basis: "C509.5284" }) ?? {};
  return value && basis && basis !== "0" ? divide(value, basis, 12) : value;
}

function readParty(parties: Node[], roles: readonly string[]): TradeParty {
  const node = roles.map((role) => parties.find((party) => party.raw("3035") === role)).find(Boolean);
  if (!node) return {};
  const [id, agency] = [node.get("C082"), node.raw("C082.3055")];
  const isGln = agency === "9" || (agency === "" && /^\d{13}$/.test(id ?? ""));
  const [name, ...address] = node.lines("C058");
  return {
    gln: isGln ? id : undefined,
    code: isGln ? reference(node, "IA") : id,
    name: node.text("C080", 5) ?? name,
    address: [...address, ...node.lines("C059")],
    ...node.read(map.PLACE),
    vatNumber: reference(node, "VA"),
  };
}

export function readBase(message: Node): DocumentBase {
  const parties = message.groups("NAD", "LOC", "FII", "RFF", "DTM");
  return {
    number: message.first("BGM")?.get("1004") ?? "",
    date: date(message, "137", "3", "4"),
    buyer: readParty(parties, map.ROLES.buyer),
    supplier: readParty(parties, map.ROLES.supplier),
    deliverTo: readParty(parties, map.ROLES.deliverTo),
    currency: message.first("CUX")?.get("C504.6345"),
    notes: message.all("FTX").flatMap((text) => (text.raw("4451") === "DEL" ? [] : text.lines("C108"))),
  };
}

export function readLine(line: Node): LineBase {
  const items = [line.elements[2] ?? [], ...line.all("PIA", "5", "1").flatMap(({ elements }) => elements.slice(1))];
  const code = (types: readonly string[]) => items.find(([id, type = ""]) => id && types.includes(type))?.[0]?.trim();
  const [gtin, supplierCode, buyerCode] = Object.values(map.ITEM_TYPES).map(code);
  const main = line.get("C212");
  const description = unwrap(
    line.all("IMD").flatMap(({ elements }) => elements[2]?.slice(3, 5) ?? []),
    35,
  );
  return {
    number: line.get("1082"),
    // A code of no known type is taken as the supplier's, so that the line still names its product.
    product: {
      gtin,
      supplierCode: supplierCode ?? (main === gtin || main === buyerCode ? undefined : main),
      buyerCode,
      description,
    },
    packSize: quantity(line, "59")?.quantity,
    source: sourceOf(line),
  };
}

export function readLink(line: Node, header: ReturnType<typeof dated>): OrderLink {
  const own = dated(line, "ON");
  const order = own?.number ? own : header;
  return { orderNumber: order?.number, orderDate: order?.date, orderLine: reference(line, "LI") ?? own?.line };
}

export const allowance = (line: Node): Node | undefined =>
  line.groups("ALC", "QTY", "PCD", "MOA").find((node) => node.raw("5463") === "A");
export const functionOf = (message: Node): string | undefined => message.first("BGM")?.get("1225");
