import type { Database } from "@/lib/platform/context";
import type { Event } from "@/lib/platform/generated/client";
import type { Kind } from "@/lib/trade/words";
import { NUMBER_LABELS } from "./document-terms";
import { Reach } from "./reach";
import type { MaybeTerm, Thing } from "./rows";
import { identifiersInText, type Term } from "./words";

/** An entry is found by the numbers of this many of its documents. Its file is found by all. */
const DOCUMENTS_OF_ENTRY = 100;

const DOCUMENT_NUMBERS = Object.values(NUMBER_LABELS);

const labelled = (label: string, values: MaybeTerm[1][]): MaybeTerm[] => values.map((value) => [label, value]);

interface EntryRow {
  number: number;
  at: Date;
  fileId: number | null;
  mailboxes: string[];
  person: string | null;
  /** Null for a line that only records a send or an attempt, which is found by its number alone. */
  about: { name: string; reference: string; filename: string; documents: Term[][] } | null;
}

/** Their files have been indexed, or will have these indexed again when they are. */
export async function entryThings(db: Database, numbers: number[]): Promise<Thing[]> {
  const rows = await db.$queryRaw<EntryRow[]>`
    SELECT number, created_at AS at, e.file_id AS "fileId", coalesce(sent_by, completed_by) AS person,
      ARRAY(SELECT code FROM mailbox WHERE code = source OR (code = destination AND e.file_id IS NOT NULL)) AS mailboxes,
      CASE WHEN state NOT IN ('sent', 'aborted', 'pickup_failed') THEN json_build_object(
        'name', e.name, 'reference', e.reference, 'filename', filename,
        'documents', ARRAY(
          SELECT terms FROM search_row
          WHERE key = e.file_id AND kind = 'document' AND piece = 0
            AND part BETWEEN coalesce(first_segment, 0) AND coalesce(first_segment + i.segment_count - 1, f.segment_count)
          ORDER BY part LIMIT ${DOCUMENTS_OF_ENTRY})) END AS about
    FROM entry e LEFT JOIN file f ON f.id = e.file_id
      LEFT JOIN interchange i ON (i.file_id, i.position) = (e.file_id, e.interchange)
    WHERE number = ANY(${numbers}::int[])`;
  return rows.map(({ number, about, ...entry }) => ({
    ...entry,
    kind: "entry",
    key: number,
    terms: [
      ["entry number", number],
      ...(about?.documents.flat().filter(([label]) => DOCUMENT_NUMBERS.includes(label)) ?? []),
      ["name", about?.name],
      ["reference", about?.reference],
      ["file name", about?.filename],
    ],
  }));
}

/** The partner that an event is about, if any. Every change to a partner has such an event. */
export function partnerOf({ subject }: Event): number | undefined {
  return Number(/^partner:(\d{1,9})$/.exec(subject)?.[1]) || undefined;
}

export async function eventThings(db: Database, events: Event[]): Promise<Thing[]> {
  const reach = await Reach.load(db, [...new Set(events.flatMap(({ fileId }) => fileId ?? []))]);
  const partnerId = { in: events.flatMap((event) => partnerOf(event) ?? []) };
  const mailboxes = await db.mailbox.findMany({ where: { partnerId }, select: { code: true, partnerId: true } });
  return events.map((event) => {
    const { id, at, fileId, actorName, subject, summary, address } = event;
    const own = mailboxes.filter((each) => each.partnerId === partnerOf(event)).map(({ code }) => code);
    const [, noun = "", key] = /^([^:]+):(.*)/.exec(subject) ?? [];
    const terms: MaybeTerm[] = [
      [noun.replace("-", " "), key],
      ["event number", id],
      ["address", address],
      ["person", actorName],
      ...labelled("text", identifiersInText(summary)),
    ];
    return { kind: "event", key: id, at, fileId, person: actorName, mailboxes: fileId ? reach.of(fileId) : own, terms };
  });
}

export async function cpsOrderThings(db: Database, ids: number[]): Promise<Thing[]> {
  const orders = await db.cpsOrder.findMany({ where: { id: { in: ids } } });
  return orders.map((order) => ({
    kind: "cpsOrder",
    key: order.id,
    at: order.createdAt,
    mailboxes: [order.desk, order.gateway],
    person: order.createdBy,
    terms: [
      ["order number", order.orderNumber],
      ["phone number", order.cli],
      ["postcode", order.postcode],
      ["letter reference", order.letterReference],
      ["notification number", order.notificationNumber],
      ["reseller ID", order.resellerId],
      ["own reference", order.ownUse],
    ],
  }));
}

export async function orderThings(db: Database, ids: number[]): Promise<Thing[]> {
  const code = { select: { code: true } };
  const document = {
    select: { kind: true, number: true, products: true, pallets: true, _count: { select: { links: true } } },
  };
  const orders = await db.tradeOrder.findMany({
    where: { id: { in: ids } },
    include: { buyer: code, supplier: code, links: { select: { document }, orderBy: { id: "asc" } } },
  });
  return orders.map(({ id, number, createdAt, buyer, supplier, links, lines }) => {
    const documents = links.map((link) => link.document);
    // One that serves several orders has the goods of them all.
    const own = documents.filter(({ _count }) => _count.links === 1);
    const terms: MaybeTerm[] = [
      [NUMBER_LABELS.order, number],
      ...documents.map((each): MaybeTerm => [NUMBER_LABELS[each.kind as Kind], each.number]),
      ...(lines as { product: string }[]).map(({ product }): MaybeTerm => ["product code", product]),
      ...own.flatMap(({ products, pallets }) => [
        ...labelled("product code", products),
        ...labelled("pallet", pallets),
      ]),
    ];
    return { kind: "order", key: id, at: createdAt, mailboxes: [buyer.code, supplier.code], terms };
  });
}

export async function partnerThings(db: Database, ids: number[]): Promise<Thing[]> {
  const partners = await db.partner.findMany({
    where: { id: { in: ids } },
    include: { contacts: true, mailboxes: { select: { code: true, identities: true } } },
  });
  return partners.map(({ id, name, createdAt, contacts, mailboxes }) => {
    const codes = mailboxes.map(({ code }) => code);
    const terms: MaybeTerm[] = [
      ["name", name],
      ...labelled("mailbox", codes),
      ...mailboxes.flatMap(({ identities }) => identities.map(({ value }): MaybeTerm => ["EDI identity", value])),
      ...contacts.flatMap((contact) => labelled("contact", [contact.name, contact.email, contact.phone])),
    ];
    return { kind: "partner", key: id, at: createdAt, mailboxes: codes, terms };
  });
}
