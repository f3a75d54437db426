/** A value made from text, or why none could be. `note` tells of a repair or a doubt that a person should see. */
export type Reading<T> = { ok: true; value: T; note?: string } | Problem;

export interface Problem {
  ok: false;
  problem: string;
  /** The text has two honest meanings, and a setting would choose between them. */
  ambiguous?: true;
}

export function good<T>(value: T, note?: string): Reading<T> {
  return note === undefined ? { ok: true, value } : { ok: true, value, note };
}

export function bad(problem: string): Problem {
  return { ok: false, problem };
}

export function ambiguous(problem: string): Problem {
  return { ok: false, problem, ambiguous: true };
}

/** Text from a file as a message shows it: short, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, "·")}"`;
}

/** "A, B or C". */
export function listOf(words: readonly string[], last: "or" | "and"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;
}
