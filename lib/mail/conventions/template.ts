import { mainMessageType } from "../files/file-words";
import type { Cargo, Placing } from "./cargo";

const EXTENSION = /(?<=.)\.[^.]*$/;

export const NAME_VARIABLES = {
  entry: { means: "The entry's number; {entry:8} pads it with zeros", of: ({ number }) => String(number) },
  filename: { means: "The file's own name", of: ({ filename }) => filename },
  stem: { means: "That name without its extension", of: ({ filename }) => filename.replace(EXTENSION, "") },
  ext: { means: "Its extension, with the dot", of: ({ filename }) => EXTENSION.exec(filename)?.[0] ?? "" },
  name: { means: "The entry's name", of: ({ name }) => name },
  reference: { means: "The entry's reference", of: ({ reference }) => reference },
  source: { means: "The sender's mailbox", of: ({ source }) => source },
  destination: { means: "The receiver's mailbox", of: ({ destination }) => destination },
  type: { means: "The type of its messages", of: ({ messageTypes }) => mainMessageType(messageTypes) },
  date: { means: "The day it arrived, as YYYYMMDD", of: ({ arrived }) => arrived.day.replaceAll("-", "") },
  time: { means: "The time it arrived, as HHMMSS", of: ({ arrived }) => arrived.time.replaceAll(":", "") },
} satisfies Record<string, { means: string; of(cargo: Cargo): string }>;

export const DEFAULT_TEMPLATE = "{entry}-{filename}";
/** Eight characters, which every partner can take. */
export const EDITEUR_TEMPLATE = "{entry:8}";
export const DEFAULT_SUFFIX = ".part";

const VARIABLE = /\{([a-z]+)(?::(\d\d?))?\}/g;
const UNSAFE = /[^\p{L}\p{N}_.#$@+=,() -]/gu;
/** In bytes. It leaves room for a suffix within the 255 that file systems allow. */
const LONGEST_NAME = 220;

/** One pass, so a value that looks like a variable stays as it is. */
export function fillTemplate(template: string, values: Record<string, string>): string {
  return template.replace(VARIABLE, (whole, name: string, width = "0") =>
    Object.hasOwn(values, name) ? values[name]!.padStart(Number(width), "0") : whole,
  );
}

export function nameValues(cargo: Cargo): Record<string, string> {
  return Object.fromEntries(Object.entries(NAME_VARIABLES).map(([name, { of }]) => [name, of(cargo)]));
}

export function templateProblem(template: string): string | undefined {
  const unknown = [...template.matchAll(VARIABLE)].find(([, name]) => !Object.hasOwn(NAME_VARIABLES, name!));
  if (unknown) return `There is no variable ${unknown[0]}.`;
  const [odd] = template.replace(VARIABLE, "").match(UNSAFE) ?? [];
  if (odd === undefined) return undefined;
  return "{}".includes(odd) ? "Write a variable in lower case, as {entry}." : `A name cannot have ${odd} in it.`;
}

/** No path, no wildcard, nothing hidden, nothing that a program would take for an option. A long name loses its middle. */
export function nameFrom(template: string, cargo: Cargo): string {
  const characters = [...fillTemplate(template, nameValues(cargo)).replace(UNSAFE, "_")];
  const utf8 = new TextEncoder();
  while (utf8.encode(characters.join("")).length > LONGEST_NAME) characters.splice(characters.length >> 1, 1);
  return characters.join("").replace(/^[-. ]|[. ]$/g, "_") || String(cargo.number);
}

export function placeByTemplate(cargo: Cargo, template = DEFAULT_TEMPLATE, suffix = DEFAULT_SUFFIX): Placing {
  const name = nameFrom(template, cargo);
  return { folder: "", temporary: name + suffix, name };
}

/** `*` is any run of characters and `?` any one, in either case. It never backtracks further than the last `*`. */
export function matchesPattern(name: string, pattern: string): boolean {
  const [text, wanted] = [[...name.toLowerCase()], [...pattern.toLowerCase()]];
  let [place, star, from] = [0, -1, 0];
  for (let at = 0; at < text.length;) {
    if (wanted[place] === "*") [star, from] = [place++, at];
    else if (wanted[place] === "?" || wanted[place] === text[at]) [place, at] = [place + 1, at + 1];
    else if (star < 0) return false;
    else [place, at] = [star + 1, ++from];
  }
  return wanted.slice(place).every((character) => character === "*");
}
