import { gs1CheckDigit } from "../edi/gs1";
import {
  alsoReading,
  constant,
  decimal,
  delimitedRecord,
  good,
  maybe,
  numeral,
  oneOf,
  quantity,
  quote,
  shaped,
  words,
  writtenDate,
  type DelimitedValue,
  type Field,
} from "../records";

export const RETURNS_SEPARATOR = "|";

/** What an authorisation tells the customer to do with the books. */
export const RETURN_DISPOSALS = {
  "71E": "Return to stock (green box)",
  "71R": "Return separately, to be destroyed (red box)",
  "71S": "Destroy on site (red box)",
  "71T": "Send to a third party, to be destroyed (red box)",
} as const;

/** Reasons for return that must name the fault. */
const FAULT_REASONS = ["B30", "B31"];

function gs1(name: string): Field<string> {
  const doubt = (found: string) =>
    /^\d{13}$/.test(found) &&
    gs1CheckDigit(found.slice(0, 12)) !== Number(found[12]) &&
    good(found, `${found} fails its check digit`);
  return alsoReading(shaped(13, /^\d{13}$/, "13 digits"), doubt).named(name);
}

const gln = (party: string) => maybe(gs1(`${party} GLN`));
const san = (party: string) => maybe(shaped(7, /^\d{6}[\dX]$/, "a SAN of 7 characters")).named(`${party} SAN`);
const NO_CODE = "is empty, and so is the SAN: one of them must be filled in";

const code = shaped(3, /^[A-Z][A-Z\d]{1,2}$/i, "a code of up to 3 characters that starts with a letter");
const isbn = gs1("ISBN-13");
const oldIsbn = maybe(
  alsoReading(words(10), (found) => {
    const odd = found.length <= 10 && !/^\d{9}[\dX]$/i.test(found);
    return odd && good(found, `is ${quote(found)}, which is not an ISBN`);
  }),
).named("ISBN-10");
const title = maybe(words(40)).named("Author/title");
const ran = alsoReading(
  words(8),
  (found) => /^\d{9}$/.test(found) && good(found, "has 9 digits, but should have at most 8"),
);
const dated = {
  requestNumber: maybe(numeral(35)),
  date: maybe(
    writtenDate("CCYYMMDD", /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/, (iso) => iso.replaceAll("-", "")),
  ).named("Message date"),
};
const customer = {
  customerGln: gln("Customer"),
  customerSan: san("Customer"),
  customerName: words(30),
  customerReference: maybe(words(14)),
};
const parties = {
  ...dated,
  supplierGln: gln("Supplier"),
  supplierSan: san("Supplier"),
  supplierName: words(30),
  returnAddress: words(120),
  ...customer,
};

type Codes = Partial<Record<`${"customer" | "supplier"}${"Gln" | "San"}`, string | null>>;

const customerGln = (header: Codes) => (header.customerGln || header.customerSan ? undefined : NO_CODE);
const supplierGln = (header: Codes) => (header.supplierGln || header.supplierSan ? undefined : NO_CODE);

const HEADER = constant("*HEADER").named("Record type");
const DETAIL = constant("*DETAIL").named("Record type");

const requestHeader = delimitedRecord(
  "Request header",
  {
    type: HEADER,
    messageVersion: alsoReading(
      constant("RETANNV01"),
      (found) => found === "RETANSV01" && good(undefined, 'is "RETANSV01", which was read as "RETANNV01"'),
    ),
    ...dated,
    ...customer,
    supplierName: maybe(words(80)),
  },
  { check: { customerGln } },
);

const requestLine = delimitedRecord(
  "Request line",
  {
    type: DETAIL,
    isbn10: oldIsbn,
    title,
    spare: maybe(words(10)),
    reason: code.named("Reason for return"),
    quantity: quantity(6),
    invoiceNumber: maybe(numeral(10)),
    reference: maybe(words(25)),
    faultCode: maybe(code).named("Damage or defect code"),
    isbn,
  },
  {
    realign: true,
    check: {
      faultCode: ({ reason = "", faultCode }) =>
        FAULT_REASONS.includes(reason.toUpperCase()) && !faultCode ? `must be given with reason ${reason}` : undefined,
    },
  },
);

const authorisationHeader = delimitedRecord(
  "Authorisation header",
  {
    type: HEADER,
    messageVersion: constant("RETINSV01"),
    disposal: oneOf(RETURN_DISPOSALS).named("Message code"),
    ran: maybe(ran).named("RAN"),
    ...parties,
  },
  { check: { supplierGln, customerGln } },
);

/** The code list is kept elsewhere. In it, the responses that accept a return start with A. */
export function isAuthorised(response: string): boolean {
  return /^A/i.test(response);
}

const ifAuthorised = (response = "", value: string | null | undefined) =>
  isAuthorised(response) && !value ? `must be given, because response ${response} authorises the return` : undefined;

const authorisationLine = delimitedRecord(
  "Authorisation line",
  {
    type: DETAIL,
    isbn10: oldIsbn,
    title,
    quantity: quantity(6),
    response: code.named("Response code"),
    unitValue: maybe(decimal(5, 4)),
    discount: maybe(decimal(4, 3)),
    isbn,
  },
  {
    realign: true,
    check: {
      unitValue: (line) => ifAuthorised(line.response, line.unitValue),
      discount: (line) =>
        Number(line.discount) > 100 ? "is more than 100 per cent" : ifAuthorised(line.response, line.discount),
    },
  },
);

const confirmationHeader = delimitedRecord(
  "Confirmation header",
  {
    type: HEADER,
    messageVersion: constant("RETINSV01"),
    messageCode: constant("CONFIRM"),
    ran: ran.named("RAN"),
    ...parties,
  },
  { check: { supplierGln, customerGln } },
);

const confirmationLine = delimitedRecord(
  "Confirmation line",
  { type: DETAIL, isbn10: oldIsbn, title, quantityAuthorised: quantity(6), quantitySent: quantity(6), isbn },
  { realign: true },
);

export const returnsTrailer = delimitedRecord("Trailer", { type: constant("*EOF").named("Record type") });

export const RETURNS_LAYOUTS = {
  request: { header: requestHeader, line: requestLine },
  authorisation: { header: authorisationHeader, line: authorisationLine },
  confirmation: { header: confirmationHeader, line: confirmationLine },
};

export type ReturnsKind = keyof typeof RETURNS_LAYOUTS;
export type ReturnsHeader<K extends ReturnsKind> = DelimitedValue<(typeof RETURNS_LAYOUTS)[K]["header"]>;
export type ReturnsLine<K extends ReturnsKind> = DelimitedValue<(typeof RETURNS_LAYOUTS)[K]["line"]>;

/** A request, an authorisation or a confirmation, told apart by `kind`. Dates are ISO, and money is decimal text. */
export type Returns<K extends ReturnsKind = ReturnsKind> = {
  [Kind in K]: { kind: Kind; header: ReturnsHeader<Kind>; lines: ReturnsLine<Kind>[] };
}[K];
