import { CONFLICTS, GRAMMAR, type Qualifier, type Verb, VERBS } from "./grammar";
import { Fault, message, type MessageCode } from "./messages";

export interface Command {
  verb: Verb;
  parameter: string;
  /** By full name. One that takes no value has "". */
  qualifiers: Record<string, string | undefined>;
  warnings: string[];
}

const VERB = /^\s*([^\s/]*)\s*(.*)$/s;
/** A qualifier with any value, or a bare word. */
const PART = /(?:\/\s*([^\s/=]*)(?:\s*=\s*("[^"]*"?|[^\s/]*))?|("[^"]*"?|[^\s/]+))\s*/gy;

/** The second line gives what was wrong between slashes. */
export function faultAt(code: MessageCode, culprit: string, detail = ""): Fault {
  return new Fault(message(code, detail), `/${culprit}/`);
}

/** The names that a word could be short for. What is short for RECEIVE is not also taken for RECEIVED. */
function candidates<Name extends string>(word: string, names: Name[]): Name[] {
  const found = word ? names.filter((name) => name.startsWith(word.toUpperCase())) : [];
  return found.filter((name) => !found.some((other) => other !== name && name.startsWith(other)));
}

export function expand<Name extends string>(word: string, names: Name[], unknown: MessageCode): Name {
  const found = candidates(word, names);
  if (found.length > 1) throw faultAt("AMBIGUOUS", word, found.join(" or "));
  if (!found[0]) throw faultAt(unknown, word);
  return found[0];
}

export function verbOf(text: string): Verb | undefined {
  const found = candidates(VERB.exec(text)![1]!, VERBS);
  return found.length === 1 ? found[0] : undefined;
}

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  if (!/^".*"$/s.test(text)) throw faultAt("MISDELIM", text);
  return text.slice(1, -1);
}

function readValue(name: string, qualifier: Qualifier, given: string | undefined, warnings: string[]): string {
  if (!qualifier.value) {
    if (given !== undefined) throw faultAt("INVQUALVAL", given, `/${name} takes no value`);
    return "";
  }
  const text = unquote(given ?? "").trim();
  if (!text && name === "FEEDBACK") throw new Fault("Value expected in FEEDBACK Qualifier");
  if (!text && given) throw faultAt("INVQUALVAL", given, "supply string value");
  if (!text) throw faultAt("MISQUALVAL", name);
  if (qualifier.value === "n" && !/^\d+$/.test(text)) throw faultAt("INVQUALVAL", text, "supply numeric value");
  const value = qualifier.value === "text" ? text : text.toUpperCase();
  const kept = value.slice(0, qualifier.longest);
  if (kept !== value) warnings.push(message("TRUN", name, kept));
  return kept;
}

function checkQualifiers({ verb, qualifiers }: Command): void {
  const table = Object.entries(GRAMMAR[verb].qualifiers ?? {});
  const missing = table.find(([name, { required }]) => required && !(name in qualifiers));
  const needsOne = missing || verb === "DELETE";
  if (needsOne && Object.keys(qualifiers).length === 0) throw new Fault(message("QUALEXP"));
  if (missing) throw faultAt("MISQUALVAL", missing[0]);
  const clash = CONFLICTS.find((pair) => pair.every((name) => name in qualifiers));
  if (clash) throw new Fault(message("CONFLICT", `/${clash[0]} cannot be used with /${clash[1]}`));
}

/** Any word may be in either case, and cut short so long as it could be no other. Throws a `Fault`. */
export function parseCommand(text: string): Command {
  const [, first, rest] = VERB.exec(text)!;
  const verb = expand(first!, VERBS, "INVVERB");
  const command: Command = { verb, parameter: "", qualifiers: {}, warnings: [] };
  // A password may hold any character, so the language's rules stop here.
  if (verb === "LOGIN") return { ...command, parameter: rest! };

  const { keyword, parameter, qualifiers: table = {} } = GRAMMAR[verb];
  const parts = [...rest!.matchAll(PART)];
  const words = parts.flatMap((part) => part[3] ?? []);
  const given = parts.flatMap(([, word, value]) =>
    word === undefined ? [] : { name: expand(word, Object.keys(table), "INVQUAL"), value },
  );
  if (keyword && words.length === 0) throw new Fault(message("INVKEYWORD"), `Type ${verb} ${keyword}`);
  if (keyword) expand(words.shift()!, [keyword], "INVKEYWORD");
  if (parameter) command.parameter = unquote(words.shift() ?? "");
  // HELP SHOW ACTIVITY is HELP SHOW.
  if (verb === "HELP") return command;
  if (parameter === "filename" && !command.parameter) throw new Fault(message("NOFILENAME"));

  const all = verb === "DELETE" && given.some(({ name }) => name === "ALL");
  for (const { name, value } of given) {
    // The guide writes DELETE/ENTRY/ALL.
    if (all && name === "ENTRY" && value === undefined) continue;
    if (name in command.qualifiers) throw new Fault(message("CONFLICT", `/${name} is given twice`));
    command.qualifiers[name] = readValue(name, table[name]!, value, command.warnings);
  }
  if (words[0]) throw faultAt("INVKEYWORD", words[0]);
  checkQualifiers(command);
  return command;
}

/** The name on a LOGIN line, and whatever follows it after a slash or a space. */
export function readLogonHeader(parameter: string): { name: string; secret: string } {
  const [, name, secret] = /^([^\s/]*)(?:\/|\s*)(.*)$/s.exec(parameter)!;
  return { name: name!, secret: secret! };
}

/** Whether the next key typed on this line would be part of a password. */
export function reachesPassword(typed: string): boolean {
  return verbOf(typed) === "LOGIN" && /^\s*[^\s/]+\s+[^\s/]+[\s/]/.test(typed);
}
