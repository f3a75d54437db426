import type { PriceLine } from "@/lib/formats";
import { looseKey } from "@/lib/formats/sheets/cell";
import type { Prisma } from "@/lib/platform/generated/client";

const STEM = 3;
/** Nearly all ISBNs start alike, so a code's stem is longer. */
const CODE_STEM = 10;

/** The hyphens of an ISBN and the apostrophes of a title do not divide words. */
const wordsIn = (text: string): string[] =>
  text
    .split(/[\s/,;:]+|(?<!\d)-/)
    .map(looseKey)
    .filter(Boolean);
const stemLength = (word: string): number => (/^\d/.test(word) ? CODE_STEM : STEM);
const stemsOf = (words: string[]): string[] => [
  ...new Set(words.filter((word) => word.length >= stemLength(word)).map((word) => word.slice(0, stemLength(word)))),
];

export function searchColumns({ product, author, publisher }: PriceLine): { words: string; stems: string[] } {
  const words = wordsIn([...Object.values(product), author, publisher].join(" "));
  return { words: ` ${words.join(" ")}`, stems: stemsOf(words) };
}

/** Each word that was typed must start a word of the item. */
export function searchFilter(typed: string): Prisma.CatalogueItemWhereInput {
  const words = wordsIn(typed);
  return { stems: { hasEvery: stemsOf(words) }, AND: words.map((word) => ({ words: { contains: ` ${word}` } })) };
}
