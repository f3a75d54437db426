import type { CodedText, DocumentBase, LineBase, TradeParty } from "../documents/model";
import type { SegmentToWrite } from "../edi/write-segment";
import { chunks, mapped, wrap, type Build, type Values } from "../grammar/build-segment";
import type { Conventions } from "../profiles/schema";
import { PARTIES } from "./mappings";

export interface Writing {
  build: Build;
  conventions: Conventions;
}

export function writeParty({ build }: Writing, tag: keyof typeof PARTIES, party: TradeParty): SegmentToWrite {
  const { fields, address, vat } = PARTIES[tag];
  const lines = [...(party.address ?? []), party.city, party.region, party.country].filter(
    (line) => line !== undefined,
  );
  if (lines.length > 4)
    throw new Error(`The address in ${tag} has ${lines.length} lines, and TRADACOMS has room for four.`);
  const values = { ...mapped(fields, party), [address]: lines };
  if (vat) values[`${vat}.${/^\d{9}$/.test(party.vatNumber ?? "") ? "numeric" : "text"}`] = party.vatNumber;
  return build(tag, values);
}

/** CLO is mandatory, even where it is the same as the customer. */
export function writeLocation(writing: Writing, { deliverTo, buyer }: DocumentBase): SegmentToWrite {
  return writeParty(writing, "CLO", deliverTo ?? { gln: buyer.gln, code: buyer.code });
}

export function productValues({ product, packSize = "1" }: LineBase): Values {
  const { buyerCode, description } = product;
  // An ISBN that came with an X in it can only go back as the supplier's code.
  const gtin = /^\d+$/.test(product.gtin ?? "") ? product.gtin : undefined;
  const supplierCode = product.supplierCode ?? (gtin ? undefined : product.gtin);
  return {
    [gtin?.length === 14 ? "SPRO.dun" : "SPRO.ean"]: gtin?.padStart(13, "0"),
    "SPRO.code": supplierCode ?? (gtin ? undefined : "0"),
    "CPRO.code": buyerCode,
    "UNOR.units": packSize,
    TDES: wrap(description, 40),
  };
}

export function coded(code: string, text: string | undefined): CodedText[] {
  return text === undefined ? [] : [{ code, text }];
}

/** Four pairs and four notes fit in each segment. */
export function narrativeRows(texts: readonly CodedText[] = [], notes: readonly string[] = []): Values[] {
  const [pairs, lines] = [chunks(texts, 4), chunks(notes, 4)];
  return Array.from({ length: Math.max(pairs.length, lines.length) }, (_, i) => ({
    RTEX: pairs[i]?.flatMap(({ code, text }) => [code, text]),
    GNAR: lines[i],
  }));
}

/** DNA, DNB or DNC segments, by how many sequence numbers they come under. */
export function writeNarrative(
  { build }: Writing,
  under: readonly number[],
  rows: readonly Values[],
): SegmentToWrite[] {
  return rows.map((row, i) => {
    const [SEQA, SEQB, SEQC] = [...under, i + 1];
    return build(`DN${"ABC"[under.length]}`, { SEQA, ...(SEQB && { SEQB }), ...(SEQC && { SEQC }), ...row });
  });
}

/** A line's reference, in the pair and under the code that the partner uses. */
export function referenceRows({ conventions }: Writing, reference: string | undefined): Values[] {
  const { code, pair } = conventions.lineReference ?? { code: "082", pair: 1 };
  return reference === undefined ? [] : [{ [`RTEX.code${pair}`]: [code, reference] }];
}
