import type { Returns } from "@/lib/formats";
import type { Database, Work } from "@/lib/platform/context";
import type { TradeDocument } from "@/lib/platform/generated/client";
import { codeKey, type Pair, pairKey } from "../keys";
import { type FollowedReturn, foldReturn, type ReturnLine } from "./fold-return";

/** The request's number is optional, so the steps of a return share the best that they have. */
export function returnKey(pair: Pair, { header }: Returns, sha256: string): string {
  const { requestNumber, customerReference } = header;
  const ran = "ran" in header && header.ran;
  const name = requestNumber
    ? codeKey(requestNumber)
    : customerReference
      ? `reference ${customerReference}`
      : ran
        ? `RAN ${ran}`
        : sha256;
  return `${pairKey(pair)} return ${name}`;
}

export async function loadReturn(db: Database, key: string): Promise<FollowedReturn & { documents: TradeDocument[] }> {
  const documents = await db.tradeDocument.findMany({ where: { belongsTo: key }, orderBy: { fileId: "asc" } });
  const standing = documents.filter(({ correctedBy }) => correctedBy === null);
  return { ...foldReturn(standing.map(({ data }) => data as Returns)), documents };
}

/** A file is one step of one return, and its correction may name another. */
export async function settleReturns({ db }: Work, keys: string[]): Promise<void> {
  for (const key of new Set(keys)) {
    const { documents, lines, stage, problems, request, authorisations, confirmations } = await loadReturn(db, key);
    const later = [...authorisations, ...confirmations];
    const first = request ?? later[0];
    if (!first) {
      await db.tradeReturn.deleteMany({ where: { key } });
      continue;
    }
    const total = (of: (line: ReturnLine) => number): number => lines.reduce((sum, line) => sum + of(line), 0);
    const data = {
      number: codeKey(first.header.requestNumber ?? ""),
      rans: [...new Set(later.flatMap(({ header }) => header.ran?.toUpperCase() ?? []))],
      stage,
      requested: total((line) => line.requested),
      authorised: total((line) => line.authorised),
      sent: total((line) => line.sent),
      problem: problems[0] ?? null,
    };
    const { buyer, supplier, receivedAt: createdAt } = documents[0]!;
    await db.tradeReturn.upsert({ where: { key }, create: { ...data, key, buyer, supplier, createdAt }, update: data });
  }
}
