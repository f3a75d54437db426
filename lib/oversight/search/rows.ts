import type { Database } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma, SearchKind } from "@/lib/platform/generated/client";
import { kindMark, personMarks, type Term, toText, toWord } from "./words";

export const WHOLE_FILE = -1;

/** A file's rows are numbered in runs that are each written afresh: its name and envelopes, and then these. */
export const [CARRIAGE_PIECE, CONTENT_PIECE] = [1_000_000, 2_000_000];

/** Few enough that a row stays in its page, and that its trigrams tell it from other rows. */
const TERMS_IN_ROW = 24;
const ROWS_AT_ONCE = 500;

/** A label with a value that may be missing. */
export type MaybeTerm = [label: string, value: string | number | bigint | null | undefined];

/** Something that can be found, with some or all of its identifiers. */
export interface Thing {
  kind: SearchKind;
  key: number | bigint;
  part?: number;
  /** The number of its first row, where its identifiers come in several lots. */
  piece?: number;
  at: Date;
  fileId?: number | null;
  interchange?: number;
  mailboxes: string[];
  person?: string | null;
  title?: string;
  terms: MaybeTerm[];
}

/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
const storable = (text: string): string => text.slice(0, 300).replace(/[\p{Cc}\p{Cs}]/gu, " ");

/** By word. Where two are the same word, the first one's label stands. */
function distinct(terms: MaybeTerm[]): Map<string, Term> {
  const byWord = new Map<string, Term>();
  for (const [label, given] of terms) {
    const value = storable(String(given ?? "")).trim();
    const word = toWord(value);
    if (word !== "" && !byWord.has(word)) byWord.set(word, [storable(label), value]);
  }
  return byWord;
}

/** The most rows that these terms can need. */
export const piecesFor = (terms: MaybeTerm[]): number => Math.max(1, Math.ceil(terms.length / TERMS_IN_ROW));

function* rowsOf({ terms, person, title, piece = 0, ...thing }: Thing): Generator<Prisma.SearchRowCreateManyInput> {
  const all = [...distinct(terms)];
  const marks = [kindMark(thing.kind), ...personMarks(person ?? "")];
  for (let from = 0; from === 0 || from < all.length; from += TERMS_IN_ROW) {
    const some = all.slice(from, from + TERMS_IN_ROW);
    const words = some.map(([word]) => word);
    yield {
      piece: piece++,
      ...thing,
      part: thing.part ?? 0,
      interchange: thing.interchange ?? WHOLE_FILE,
      title: title && storable(title),
      terms: some.map(([, term]) => term),
      words: [...words, ...marks],
      text: toText(words),
    };
  }
}

export async function saveThings(db: Database, things: AsyncIterable<Thing> | Iterable<Thing>): Promise<void> {
  const rows: Prisma.SearchRowCreateManyInput[] = [];
  for await (const thing of things) {
    for (const row of rowsOf(thing)) {
      if (rows.push(row) === ROWS_AT_ONCE) await insertRows(db, "SearchRow", rows.splice(0));
    }
  }
  await insertRows(db, "SearchRow", rows);
}

export async function forget(db: Database, kinds: SearchKind[], keys: (number | bigint)[]): Promise<void> {
  if (keys.length === 0) return;
  await db.$executeRaw`
    DELETE FROM search_row WHERE key = ANY(${keys}::bigint[]) AND kind = ANY(${kinds}::text[]::search_kind[])`;
}
