import { GRAMMAR, type Qualifier, type Verb, VERBS } from "./grammar";
import { expand } from "./parse-command";

const titleOf = (verb: Verb): string => [verb, GRAMMAR[verb].keyword].filter(Boolean).join(" ");
const formOf = (name: string, { value }: Qualifier): string => (value ? `/${name}=${value}` : `/${name}`);

export function help(topic: string): string[] {
  if (!topic) {
    return [
      ...VERBS.map((verb) => `  ${titleOf(verb).padEnd(15)}${GRAMMAR[verb].about}`),
      "",
      "HELP SEND explains SEND. Any word may be cut short, as in SH ACT/D.",
    ];
  }
  const verb = expand(topic, VERBS, "INVKEYWORD");
  const { about, parameter, qualifiers = {} } = GRAMMAR[verb];
  const rows = Object.entries(qualifiers);
  const required = rows.filter(([, qualifier]) => qualifier.required).map((row) => formOf(...row));
  return [
    [titleOf(verb), parameter, ...required].filter(Boolean).join(" "),
    `  ${about}.`,
    ...rows.map(([name, qualifier]) => `  ${formOf(name, qualifier).padEnd(22)}${qualifier.about}`),
  ];
}
