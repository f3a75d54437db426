import type { z } from "zod";
import { MAX_RECORD_LENGTH } from "@/lib/formats/delivery/limits";
import { DEFAULT_NAME, sendOptions } from "@/lib/mail/intake/schemas";
import { Refusal } from "@/lib/platform/errors";
import { wholeNumber } from "@/lib/platform/fields";

export const LINE_MODES = { KEEPLF: "keep", STRIPLF: "strip", STRIPSTREAM: "stream" } as const;
export const VERBS = ["FROMDATA", "MAILBAG"];
export const DEFAULT_REFERENCE = "TCPIP";

/** What `cd` sets. All of it is upper case. */
export interface Route {
  sender: string;
  receiver: string;
  name: string;
  reference: string;
  lines: keyof typeof LINE_MODES;
  lrecl?: number;
}

/** Who the words of a path are. */
export interface Names {
  isSender(code: string): boolean;
  isMailbox(code: string): boolean;
}

export function freshRoute(sender: string): Route {
  return { sender, receiver: "", name: DEFAULT_NAME, reference: DEFAULT_REFERENCE, lines: "STRIPLF" };
}

export function checked<Value>(what: string, schema: z.ZodType<Value>, text: string): NonNullable<Value> {
  const { data, error } = schema.safeParse(text);
  if (data !== undefined && data !== null) return data;
  throw new Refusal("invalid", `The ${what} "${text}" cannot be used. ${error?.issues[0]?.message ?? "Give a value."}`);
}

export const isLineMode = (word: string): word is Route["lines"] => Object.hasOwn(LINE_MODES, word);
export const isReceiver = (code: string, names: Names): boolean => VERBS.includes(code) || names.isMailbox(code);

export const ROUTE_FIELDS = {
  sender(code: string, names: Names): string {
    if (names.isSender(code)) return code;
    throw new Refusal("forbidden", `You may not send for "${code}". A path that starts with / names its sender first.`);
  },
  receiver(code: string, names: Names): string {
    if (isReceiver(code, names)) return code;
    throw new Refusal("not_found", `There is no mailbox "${code}" to send to.`);
  },
  name: (text: string): string => checked("name", sendOptions.shape.name, text),
  reference: (text: string): string => checked("reference", sendOptions.shape.reference, text),
  length: (text: string): number => checked("record length", wholeNumber(1, MAX_RECORD_LENGTH), text),
};

const isQualifier = (word: string): boolean => isLineMode(word) || word.startsWith("LRECL=");

/** Some clients take all between the first and last quotes of the reply to PWD for the folder, and send it back. */
const ECHOED = /^\/?[^"/]*" ReceiverId: ".*" RefNo: "[^/]*\/?/;

export const withoutEcho = (path: string): string => path.replace(ECHOED, "");

/** An SFTP client puts what is typed after the folder that it is in. A qualifier ends that, and a new route begins. */
function lastRoute(path: string): { absolute: boolean; words: string[] } {
  const words = path.toUpperCase().split("/").filter(Boolean);
  const ends = (word: string, at: number): boolean =>
    word === ".." || (isQualifier(word) && words.slice(at + 1).some((next) => next !== "." && !isQualifier(next)));
  const start = words.findLastIndex(ends) + 1;
  return { absolute: start === 0 && path.startsWith("/"), words: words.slice(start) };
}

/** What `/SENDER/RECEIVER/NAME/REFERENCE/keeplf/lrecl=N` gives, of which any part may be left out. */
export function readRoute(path: string, names: Names): Partial<Route> {
  const { absolute, words } = lastRoute(path);
  const route: Partial<Route> = {};
  const fields = words.filter((word) => !isQualifier(word));
  const skipDots = (): void =>
    void fields.splice(
      0,
      [...fields, ""].findIndex((word) => word !== "."),
    );
  skipDots();
  // Ordinary clients start every path with a slash, so one that cannot be a sender's is read without it.
  if (absolute && fields[0] && (names.isSender(fields[0]) || isReceiver(fields[1] ?? "", names))) {
    route.sender = ROUTE_FIELDS.sender(fields.shift()!, names);
    skipDots();
  }
  const [receiver, name, reference, ...more] = fields;
  if (more.some((word) => word !== ".")) {
    throw new Refusal("invalid", "A route is /SENDER/RECEIVER/NAME/REFERENCE/keeplf, striplf or stripstream.");
  }
  if (receiver) route.receiver = ROUTE_FIELDS.receiver(receiver, names);
  if (name && name !== ".") route.name = ROUTE_FIELDS.name(name);
  if (reference) route.reference = ROUTE_FIELDS.reference(reference);
  for (const word of words.filter(isQualifier)) {
    if (isLineMode(word)) route.lines = word;
    else route.lrecl = ROUTE_FIELDS.length(word.slice("LRECL=".length));
  }
  return route;
}

/** What `cd` makes of a path: whatever it leaves out goes back to its default. */
export function enteredRoute(own: string, given: Partial<Route>): Route {
  return { ...freshRoute(own), ...(given.receiver === "FROMDATA" && { lines: "KEEPLF" }), ...given };
}

/** In full, so that `lastRoute` can tell where it ends. */
export function spellRoute({ sender, receiver, name, reference, lines, lrecl }: Route): string {
  const rest = receiver ? [receiver, name, reference, lines.toLowerCase(), ...(lrecl ? [`lrecl=${lrecl}`] : [])] : [];
  return ["", sender, ...rest].join("/");
}

export function describeRoute({ sender, receiver, name, reference, lines }: Route): string {
  return `SenderId: "${sender}" ReceiverId: "${receiver}" FileName: "${name}" RefNo: "${reference}" ${lines}`;
}
