import { describe, expect, it } from "vitest";
import {
  describeRule,
  findProfile,
  PROFILES,
  profileSchema,
  readDocuments,
  ruleTargets,
  suggestProfile,
} from "../documents/index";
import type { DocumentToWrite, Order, Profile, Rule } from "../documents/index";
import { bytes, change, DELIVERY, faults, INVOICE, ORDER, PRICES, write } from "../documents/testing/fixtures";

const under = (id: string) => ({ profile: findProfile(id)! });
const errors = (text: string, id: string) => faults(text, under(id)).filter((fault) => fault.startsWith("error"));
const asn = write("tradacoms", DELIVERY, "bq-asn");
const msOrder: Order = { ...ORDER, variety: "final", instructions: ["MORNING"], texts: [{ code: "237", text: "GBR" }] };

it.each(PROFILES)("$name is plain JSON that fits the schema", (profile) => {
  expect(profileSchema.parse(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
});

it.each<[string, DocumentToWrite, string]>([
  ["bic", ORDER, "MHD=4+RSGRSG:2"],
  ["bic", INVOICE, "DNA=1+206:T02"],
  ["bic", PRICES, "DNA=1+206:T01"],
  ["bq-store-orders", { ...ORDER, variety: "return" }, "DNB=1+1++::::::043:00010"],
  ["bq-asn", DELIVERY, "DNC=1+1+2++043:00010:230:40:230:0001:165:D014+35060"],
  ["cscs", ORDER, "STX=ANAA:1"],
  ["ms", msOrder, "+4+7.25+"],
])("writes for %s what passes under it", (id, document, mark) => {
  const text = write("tradacoms", document, id);
  expect(text).toContain(mark);
  expect(errors(text, id)).toEqual([]);
  expect(write("tradacoms", readDocuments(bytes(text), under(id)).documents, id)).toBe(text);
});

it("suggests a profile from the start of a file", () => {
  const suggest = (text: string) => suggestProfile(bytes(text))?.id;
  expect(suggest(write("tradacoms", ORDER))).toBeUndefined();
  expect(suggest(write("tradacoms", ORDER, "bic"))).toBe("bic");
  expect(suggest(write("tradacoms", msOrder, "ms"))).toBe("ms");
  expect(suggest(write("tradacoms", ORDER, undefined, { sender: { id: "5013546189233" } }))).toBe("bq-store-orders");
  expect(suggest(write("tradacoms", DELIVERY, undefined, { receiver: { id: "5013546018962" } }))).toBe("bq-asn");
});

it.each<[string, string | RegExp, string]>([
  ["error profile.asn-reference DEL DELN", "4122332603020001", "9122332603020001"],
  ["error profile.asn-reference DEL DELN", "4122332603020001", "4122332613020001"],
  ["error totals.pallet-quantities DLD DELQ", "230:30", "230:31"],
  ["warning profile.sscc DNC GNAR", "35060000000000001", "35060000000000009"],
  ["error profile.codes DNC RTEX", "230:0001", "230:0005"],
  ["error profile.required DNC", "183:Y", "184:Y"],
  ["error profile.window DEL EDAT", "260309", "260402"],
  ["error profile.window DEL EDAT", "260309", "260301"],
  ["error profile.shape SDT SIDN", ":412233", ":41223X"],
])("gives %s for a B&Q ASN", (expected, from, to) => {
  expect(faults(change(asn, "260309", "260401"), under("bq-asn"))).toEqual([]);
  expect(faults(change(asn, from, to), under("bq-asn"))).toEqual([expected]);
});

describe("a copy with other rules", () => {
  const order = write("tradacoms", ORDER);
  const copy = (...rules: Rule[]): Profile => ({
    id: "own",
    name: "Fernhill",
    format: "tradacoms",
    recognise: [],
    conventions: {},
    rules,
  });
  const check = (text: string, rule: Rule) => faults(text, { profile: profileSchema.parse(copy(rule)) });

  it("tightens", () => {
    expect(check(order, { kind: "required", severity: "error", segment: "OLD", element: "TDES" })).toEqual([
      "error profile.required OLD TDES",
    ]);
    expect(check(order, { kind: "required", severity: "warning", message: "ORDERS", segment: "DNA" })).toEqual([
      "warning profile.required DNA",
    ]);
    expect(
      check(order, { kind: "picture", severity: "error", segment: "ORD", element: "ORNO", picture: "X(8)" }),
    ).toEqual(["error element.length ORD ORNO"]);
  });

  it("relaxes", () => {
    const wrong = change(order, "OTR=2", "OTR=3");
    const rule = { kind: "severity", segment: "OTR", code: "totals.line-count" } as const;
    expect(check(wrong, { ...rule, severity: "warning" })).toEqual(["warning totals.line-count OTR LORD"]);
    expect(check(wrong, { ...rule, severity: "off" })).toEqual([]);
  });

  it("refuses a rule about an unknown element or a password", () => {
    const problem = (segment: string, element: string) =>
      profileSchema.safeParse(copy({ kind: "unused", severity: "error", segment, element })).error?.issues[0]?.message;
    expect(problem("OLD", "PRICE")).toBe("OLD has no element PRICE.");
    expect(problem("STX", "RCRF")).toBe("A rule cannot look at a password.");
    expect(JSON.stringify(ruleTargets("tradacoms"))).not.toContain("RCRF");
  });

  it("is listed in words", () => {
    const rule: Rule = {
      kind: "codes",
      severity: "error",
      message: "ORDHDR",
      segment: "TYP",
      element: "TCDE",
      values: ["0430", "0440"],
    };
    expect(describeRule(rule, "tradacoms")).toBe("Transaction code (TYP TCDE) must be 0430 or 0440 in ORDHDR.");
  });
});
