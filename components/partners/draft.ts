import type { PartnerView } from "@/lib/partners/read-partners";
import type { Identity } from "@/lib/partners/schemas";

export interface MailboxDraft {
  code: string;
  ediIds: Identity[];
  retentionDays: number | string;
  holdOnErrors: boolean;
  sequenceWindow: number | string;
  exchangeWith: string[] | null;
  switcher: string | null;
}

/** A partner as its form holds it. */
export interface PartnerDraft {
  name: string;
  notes: string;
  contacts: PartnerView["contacts"];
  mailboxes: MailboxDraft[];
}

export const USE_CHOICES = [
  { value: "live", label: "Live" },
  { value: "test", label: "Test" },
];

export const BLANK_IDENTITY: Identity = { value: "", qualifier: "", use: "live" };

export const BLANK_MAILBOX: MailboxDraft = {
  code: "",
  ediIds: [],
  retentionDays: 14,
  holdOnErrors: false,
  sequenceWindow: 100,
  exchangeWith: null,
  switcher: null,
};

export const BLANK_PARTNER: PartnerDraft = { name: "", notes: "", contacts: [], mailboxes: [BLANK_MAILBOX] };

export function draftOf({ name, notes, contacts, mailboxes }: PartnerView): PartnerDraft {
  return { name, notes, contacts, mailboxes: mailboxes.map(({ actsFor, passwordSetAt, as2, ...mailbox }) => mailbox) };
}

/** The first word or words of a name that make a valid mailbox code, if any do. */
export function suggestCode(name: string): string {
  const words =
    name
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toUpperCase()
      .match(/[A-Z0-9]+/g) ?? [];
  const code = words
    .filter((word) => word !== "THE")
    .reduce((sofar, word) => (sofar.length < 3 ? sofar + word : sofar), "");
  return code.length < 3 ? "" : code.slice(0, 17);
}

const same = (a: Identity, b: Identity): boolean =>
  a.value === b.value && a.qualifier === b.qualifier && a.use === b.use;

export function hasIdentity(draft: PartnerDraft, identity: Identity): boolean {
  return draft.mailboxes.some(({ ediIds }) => ediIds.some((each) => same(each, identity)));
}

/** Gives the last mailbox an identity, and fills in the name and code where they are blank. */
export function withIdentity(
  draft: PartnerDraft,
  { value, qualifier, use, name }: Identity & { name: string },
): PartnerDraft {
  if (hasIdentity(draft, { value, qualifier, use })) return draft;
  const last = draft.mailboxes.at(-1)!;
  const ediIds = [...last.ediIds.filter((each) => each.value !== ""), { value, qualifier, use }];
  const mailbox = { ...last, ediIds, code: last.code || suggestCode(draft.name || name) };
  return { ...draft, name: draft.name || name, mailboxes: draft.mailboxes.with(-1, mailbox) };
}

/** Undoes `withIdentity`, with the name and code if they still are what it filled in. */
export function withoutIdentity(draft: PartnerDraft, party: Identity & { name: string }): PartnerDraft {
  const filledIn = party.name !== "" && draft.name === party.name;
  const mailboxes = draft.mailboxes.map((mailbox) => ({
    ...mailbox,
    code: filledIn && mailbox.code === suggestCode(party.name) ? "" : mailbox.code,
    ediIds: mailbox.ediIds.filter((each) => !same(each, party)),
  }));
  return { ...draft, name: filledIn ? "" : draft.name, mailboxes };
}
