import { asPhone } from "@/lib/cps/search-terms";

/** An identifier, and what to call it in the middle of a sentence. */
export type Term = [label: string, value: string];

const LONGEST = 255;

/** Fewer characters than this would be part of nearly everything, so they match only a whole identifier. */
export const SHORTEST_PART = 3;
const SHORTEST_PART_OF_HASH = 6;

/** Identifiers are compared by their letters and digits alone, so it does not matter how one is spaced or written. */
export function toWord(value: string): string {
  const word = value
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
  return word.length > LONGEST ? [...word].slice(0, LONGEST).join("") : word;
}

/** Most short numbers are in some hash. Spelt in capitals, which no word has, it is matched only on purpose. */
function asHashText(digits: string): string {
  return digits.replace(/./g, (digit) => "KLMNOPQRSTUVWXYZ"[parseInt(digit, 16)]!);
}

/** The text in which parts of these words are looked for. */
export function toText(words: string[]): string {
  return words.map((word) => (/^[\da-f]{64}$/.test(word) ? asHashText(word) : word)).join(" ");
}

/** Marks are kept among a row's words, so that one index serves the filters too. No word starts like one. */
export const kindMark = (kind: string): string => `#${kind}`;

export function personMarks(person: string): string[] {
  return person
    .split(/[\s@._-]+/)
    .map((part) => `@${toWord(part)}`)
    .filter((mark) => mark !== "@");
}

/** What was typed, in each way that it may have been meant. */
export interface Needle {
  /** Any of these is a whole identifier. */
  words: string[];
  /** Or any of these is in the text. */
  parts: string[];
}

const NOUN = /^(?:entry|file|event|transfer|order|invoice|delivery|pallet)\s+(?:no\b\.?|number\b)?/i;

export function readNeedle(typed: string): Needle {
  const word = toWord(typed);
  // The trade desk keeps long codes without their leading zeros.
  const readings = [word, typed.replace(NOUN, ""), asPhone(typed).gte].map(toWord);
  const words = [...new Set([...readings, word.replace(/^0+(?=\d{11,}$)/, "")])].filter(Boolean);
  const parts = [...new Set(readings)].filter(({ length }) => length >= SHORTEST_PART);
  if (word.length >= SHORTEST_PART_OF_HASH && /^[\da-f]+$/.test(word)) parts.push(asHashText(word));
  return { words, parts };
}

/** A term, and the characters of its value that matched. */
export interface Match {
  label: string;
  value: string;
  start: number;
  end: number;
}

/** Where in a value its word's letters `from` up to `to` are, among the spaces and punctuation. */
function stretchOf(value: string, from: number, to: number): { start: number; end: number } {
  let [start, end, letters] = [0, 0, 0];
  for (const character of value) {
    if (letters >= to) break;
    if (letters <= from) start = end;
    letters += toWord(character).length;
    end += character.length;
  }
  return { start, end };
}

/** The terms that a needle matches: whole ones if there are any, and otherwise those that it is part of. */
export function findMatches(terms: Term[], { words, parts }: Needle): Match[] {
  const whole = terms.filter(([, value]) => words.includes(toWord(value)));
  if (whole.length > 0) return whole.map(([label, value]) => ({ label, value, start: 0, end: value.length }));
  return terms.flatMap(([label, value]) => {
    const text = toText([toWord(value)]);
    const part = parts.find((each) => text.includes(each));
    return part ? { label, value, ...stretchOf(value, text.indexOf(part), text.indexOf(part) + part.length) } : [];
  });
}

/** Passes over codes, quantities and line numbers. */
function looksLikeIdentifier(value: string): boolean {
  return value.length >= (/^\d+$|^\D+$/.test(value) ? 4 : SHORTEST_PART);
}

/** A value that nothing explains. One with spaces is kept for a digit, and a long one is taken word by word. */
export function identifiersIn(value: string): string[] {
  const trimmed = value.trim();
  if (trimmed.length > 40) return identifiersInText(trimmed);
  return looksLikeIdentifier(trimmed) && /\d|^\S+$/.test(trimmed) ? [trimmed] : [];
}

/** The words of running text that have a digit, or are an address, a file's name or a code in capitals. */
export function identifiersInText(text: string): string[] {
  const tokens = text.match(/[\p{L}\p{N}](?:[\p{L}\p{N}@._/-]{0,253}[\p{L}\p{N}])?/gu) ?? [];
  return tokens.filter((token) => looksLikeIdentifier(token) && /[\d@._]|^\p{Lu}+$/u.test(token));
}
