import type { EdiFormat, PartyToWrite } from "@/lib/formats";
import type { PartnerInput } from "@/lib/partners/schemas";

/** Every company here is invented. GS1 keeps the prefix 952 for examples, and Ofcom these phone numbers for drama. */
export function gs1(serial: number): string {
  const digits = `952${String(serial).padStart(9, "0")}`;
  const sum = [...digits].reduce((total, digit, at) => total + Number(digit) * (at % 2 === 0 ? 1 : 3), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

export interface Company extends PartyToWrite {
  name: string;
  mailbox: string;
  /** The mailbox that hands in its files, if not its own. */
  through?: string;
}

export const HARBOURSIDE: Company = { name: "Harbourside Books", mailbox: "HARBOUR", id: gs1(110_000_001) };
export const LARKFIELD: Company = { name: "Larkfield Press", mailbox: "LARKFIELD", id: gs1(120_000_001) };
export const THISTLEDOWN: Company = { name: "Thistledown DIY", mailbox: "THISTLE", id: gs1(130_000_001) };
export const THISTLEDOWN_TEST: Company = { ...THISTLEDOWN, mailbox: "THISTLE-TEST", id: gs1(130_000_099) };
export const OAKHOLLOW: Company = { name: "Oakhollow Paints", mailbox: "OAKHOLLOW", id: gs1(140_000_001) };
export const FJALLRO: Company = { name: "Fjällro Hem AB", mailbox: "FJALLRO", id: gs1(150_000_001), qualifier: "14" };
export const PRAIRIE: Company = {
  name: "Prairie Lantern Co",
  mailbox: "PRAIRIE",
  id: "PRAIRIELANTERN",
  qualifier: "ZZ",
};
export const QUAYSIDE: Company = { name: "Quayside Stationers", mailbox: "QUAYSIDE", id: gs1(170_000_001) };
export const MILLBROOK: Company = {
  name: "Millbrook Ceramics",
  mailbox: "MILLBROOK",
  id: gs1(160_000_001),
  through: "FENWRIGHT",
};

/** These four use the trade desk, and have no EDI software of their own. */
export const COPPERGATE: Company = { name: "Coppergate Home Stores", mailbox: "COPPERGATE", id: gs1(180_000_001) };
export const SAWPIT: Company = { name: "Sawpit Lane Timber", mailbox: "SAWPIT", id: gs1(181_000_001) };
export const INKWELL: Company = { name: "Inkwell Lane Books", mailbox: "INKWELL", id: gs1(182_000_001) };
export const MARRAM: Company = { name: "Marram Editions", mailbox: "MARRAM", id: gs1(183_000_001) };

/** A branch that Harbourside has opened without telling anyone. */
export const HARBOURSIDE_AIRPORT: Company = { ...HARBOURSIDE, name: "Harbourside Books Airport", id: gs1(110_000_027) };

type MailboxInput = PartnerInput["mailboxes"][number];

export function mailbox(
  { mailbox: code, id, qualifier, through }: Company,
  rules: Partial<MailboxInput> = {},
): MailboxInput {
  return { code, ediIds: [{ value: id, qualifier }], switcher: through, ...rules };
}

const NETWORK: Omit<PartnerInput, "contacts">[] = [
  { name: HARBOURSIDE.name, notes: "Orders go out twice a day on weekdays.", mailboxes: [mailbox(HARBOURSIDE)] },
  { name: LARKFIELD.name, mailboxes: [mailbox(LARKFIELD, { retentionDays: 30 })] },
  {
    name: THISTLEDOWN.name,
    mailboxes: [
      mailbox(THISTLEDOWN),
      mailbox(THISTLEDOWN_TEST, { ediIds: [{ value: THISTLEDOWN_TEST.id, use: "test" }], retentionDays: 7 }),
    ],
  },
  {
    name: OAKHOLLOW.name,
    notes: "Their order system stops on a bad count, so files with errors are held.",
    mailboxes: [mailbox(OAKHOLLOW, { holdOnErrors: true, exchangeWith: ["THISTLE", "THISTLE-TEST"] })],
  },
  { name: "Fenwright Logistics", notes: "Runs EDI for Millbrook Ceramics.", mailboxes: [{ code: "FENWRIGHT" }] },
  { name: MILLBROOK.name, mailboxes: [mailbox(MILLBROOK)] },
  { name: FJALLRO.name, mailboxes: [mailbox(FJALLRO)] },
  { name: PRAIRIE.name, mailboxes: [mailbox(PRAIRIE)] },
  { name: QUAYSIDE.name, notes: "Account under review.", mailboxes: [mailbox(QUAYSIDE, { retentionDays: 7 })] },
];

export const PARTNERS: PartnerInput[] = NETWORK.map((partner, at) => {
  const email = `edi@${partner.mailboxes[0]!.code.toLowerCase()}.example`;
  return { ...partner, contacts: [{ name: "EDI desk", email, phone: `01632 960${101 + at}` }] };
});

export interface Product {
  code: string;
  description: string;
  pence: number;
}

function catalogue(firstSerial: number, prices: Record<string, number>): Product[] {
  return Object.entries(prices).map(([description, pence], at) => ({
    code: gs1(firstSerial + at),
    description,
    pence,
  }));
}

const BOOKS = catalogue(120_100_001, {
  "The Tide Clerk's Year": 1499,
  "Salt Roads: A Walker's Guide": 1250,
  "Bread for Slow Mornings": 2200,
  "Where Did the Heron Go?": 799,
  "Maps of Vanished Islands": 3000,
  "A Short Book of Long Rivers": 999,
});

const PAINTS = catalogue(140_100_001, {
  "Matt emulsion chalk white 5L": 1840,
  "Eggshell sage 2.5L": 1625,
  "Primer + undercoat 1L": 710,
  "Fence stain cedar 9L": 1390,
  "Gloss harbour blue 750ml": 655,
});

const CERAMICS = catalogue(160_100_001, {
  "Stoneware mug speckled": 420,
  "Pasta bowl 22cm": 610,
  "Serving platter oval": 1475,
  "Butter dish with lid": 890,
  "Milk jug 500ml": 735,
});

export const TIMBER = catalogue(181_100_001, {
  "Decking board 2.4m": 640,
  "Fence panel lap 6ft": 2150,
  "Trellis diamond 1.8m": 1195,
});

export const NOVELS = catalogue(183_100_001, {
  "The Lamplighter's Ledger": 999,
  "Winter at Gull Point": 1499,
  "Notes from the Night Ferry": 1250,
  "An Atlas of Small Harbours": 2500,
});

export interface Trade {
  buyer: Company;
  supplier: Company;
  format: EdiFormat;
  products: Product[];
  /** Orders on a usual weekday. */
  orders: number;
}

export const BOOK_TRADE: Trade = {
  buyer: HARBOURSIDE,
  supplier: LARKFIELD,
  format: "tradacoms",
  products: BOOKS,
  orders: 2,
};
export const PAINT_TRADE: Trade = {
  buyer: THISTLEDOWN,
  supplier: OAKHOLLOW,
  format: "tradacoms",
  products: PAINTS,
  orders: 1.5,
};
export const EXPORT_TRADE: Trade = {
  buyer: FJALLRO,
  supplier: MILLBROOK,
  format: "edifact",
  products: CERAMICS,
  orders: 0.8,
};
export const US_TRADE: Trade = { buyer: PRAIRIE, supplier: MILLBROOK, format: "x12", products: CERAMICS, orders: 0.6 };
export const SHOP_TRADE: Trade = {
  buyer: QUAYSIDE,
  supplier: LARKFIELD,
  format: "tradacoms",
  products: BOOKS,
  orders: 0.3,
};
