import type { Own } from "@/lib/platform/access/confine";
import type { Database } from "@/lib/platform/context";
import { prepared } from "@/lib/platform/database/prepared";
import { Refusal } from "@/lib/platform/errors";
import { mailboxCode } from "./schemas";

/** What routing needs to know about a mailbox. */
export interface Address {
  id: number;
  code: string;
  partnerId: number;
  partner: string;
  suspended: boolean;
  retentionDays: number;
  holdOnErrors: boolean;
  sequenceWindow: number;
  switcherId: number | null;
  /** The profiles chosen for what it sends and receives, or empty. */
  sendProfile: string;
  receiveProfile: string;
  /** The mailboxes that it may exchange with. Null is any. */
  peers: number[] | null;
  /** Only those that were asked for. */
  identities: { key: string; qualifier: string; use: "live" | "test" }[];
}

export interface Resolution {
  mailbox: Address;
  /** The identity that matched is for test use. */
  test: boolean;
}

/** The mailboxes that one file could involve, read in one query so that routing itself is pure. */
export class Directory {
  private readonly byCode = new Map<string, Address>();
  private readonly byIdentity = new Map<string, { mailbox: Address; qualifier: string; use: string }[]>();

  constructor(addresses: Address[]) {
    for (const mailbox of addresses) {
      this.byCode.set(mailbox.code, mailbox);
      for (const { key, ...identity } of mailbox.identities) {
        this.byIdentity.set(key, [...(this.byIdentity.get(key) ?? []), { mailbox, ...identity }]);
      }
    }
  }

  mailbox(code: string): Address | undefined {
    return this.byCode.get(code.toUpperCase());
  }

  /**
   * The mailboxes that an envelope's party could be: one, or none if it is unknown, or several if it is ambiguous.
   * An exact qualifier beats a blank one, then the matching use beats the other. A mailbox's code is an identity too.
   */
  resolve(
    party: { id: string; qualifier: string },
    test: boolean,
    among: (mailbox: Address) => boolean = () => true,
  ): Resolution[] {
    const qualifier = party.qualifier.toUpperCase();
    const ranked = (this.byIdentity.get(party.id.toUpperCase()) ?? [])
      .filter(({ mailbox }) => among(mailbox))
      .filter((identity) => !qualifier || !identity.qualifier || identity.qualifier === qualifier)
      .map(({ mailbox, ...identity }) => ({
        mailbox,
        test: identity.use === "test",
        rank: (identity.qualifier === qualifier ? 2 : 0) + ((identity.use === "test") === test ? 1 : 0),
      }));
    const top = Math.max(...ranked.map(({ rank }) => rank));
    const best = new Map(ranked.filter(({ rank }) => rank === top).map((match) => [match.mailbox, match.test]));
    const named = this.mailbox(party.id);
    if (best.size === 0 && named && among(named)) best.set(named, false);
    return [...best].map(([mailbox, isTest]) => ({ mailbox, test: isTest }));
  }
}

/** `names` are mailbox codes and EDI identities, in any letter case. */
export async function loadDirectory(db: Database, names: string[]): Promise<Directory> {
  const keys = [...new Set(names.map((name) => name.toUpperCase()))];
  // As JSON the keys are hidden from the planner, which then keeps one plan for any number of them.
  const addresses = await prepared<Address>(db)`
    WITH asked AS (SELECT ARRAY(SELECT json_array_elements_text(${JSON.stringify(keys)})) AS keys)
    SELECT m.id, m.code, p.id AS "partnerId", p.name AS partner, p.suspended, m.retention_days AS "retentionDays",
      m.hold_on_errors AS "holdOnErrors", m.sequence_window AS "sequenceWindow", m.switcher_id AS "switcherId",
      coalesce(r.send_profile, '') AS "sendProfile", coalesce(r.receive_profile, '') AS "receiveProfile",
      CASE WHEN m.restricted THEN ARRAY(SELECT peer_id FROM mailbox_peer WHERE mailbox_id = m.id) END AS peers,
      (SELECT coalesce(json_agg(json_build_object('key', key, 'qualifier', qualifier, 'use', use)), '[]')
        FROM edi_identity WHERE mailbox_id = m.id AND key = ANY(keys)) AS identities
    FROM asked, mailbox m JOIN partner p ON p.id = m.partner_id LEFT JOIN document_rules r ON r.mailbox_id = m.id
    WHERE m.id = ANY(ARRAY(SELECT id FROM mailbox WHERE code = ANY(keys)
      UNION ALL SELECT mailbox_id FROM edi_identity WHERE key = ANY(keys)))`;
  return new Directory(addresses);
}

export function noSuchMailbox(code: string): Refusal {
  return new Refusal("not_found", `There is no mailbox ${code}.`);
}

export async function requireMailboxes(db: Database, codes: string[]): Promise<Address[]> {
  const valid = codes.map((code) => mailboxCode.safeParse(code).data);
  const directory = await loadDirectory(
    db,
    valid.flatMap((code) => code ?? []),
  );
  return valid.map((code) => {
    const mailbox = code && directory.mailbox(code);
    if (!mailbox) throw noSuchMailbox(code ?? "with that code");
    return mailbox;
  });
}

/** With `own`, another partner's mailbox is answered as one that does not exist. */
export async function requireMailbox(db: Database, code: string, own?: Own): Promise<Address> {
  const mailbox = (await requireMailboxes(db, [code]))[0]!;
  if (own && mailbox.partnerId !== own.partnerId) throw noSuchMailbox(mailbox.code);
  return mailbox;
}

/** The one of the two whose list leaves the other out, if either's does. A mailbox may always write to itself. */
export function refusesExchange(a: Address, b: Address): Address | undefined {
  if (a.id === b.id) return undefined;
  if (a.peers && !a.peers.includes(b.id)) return a;
  return b.peers && !b.peers.includes(a.id) ? b : undefined;
}
