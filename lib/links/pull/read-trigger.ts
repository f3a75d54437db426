import type { LineHandling } from "@/lib/formats";
import { MAX_RECORD_LENGTH } from "@/lib/formats/delivery/limits";
import { decodeText } from "@/lib/formats/encoding/decode-text";
import { Refusal } from "@/lib/platform/errors";
import { email, wholeNumber } from "@/lib/platform/fields";

export const MAX_TRIGGER_BYTES = 64 * 1024;

/** How the files of one `get` or `mget` are to be found and sent, as the lines before it left things. */
export interface Fetch {
  folder: string;
  name: string;
  /** `name` is a pattern. */
  many: boolean;
  sid?: string;
  rid?: string;
  fnm?: string;
  ref?: string;
  lrecl?: number;
  handling: LineHandling;
  /** The files are to get no records made of their lines. They move as they are either way. */
  binary: boolean;
}

export interface Trigger {
  login: { user: string; password: string };
  fetches: Fetch[];
  keep: boolean;
  failMail?: string;
  emptyMail?: string;
  /** How the server's reply begins when it has no files. */
  emptyReply?: string;
}

const ROUTING = ["sid", "rid", "fnm", "ref"] as const;
/** `keep1f` is the guide's misprint, which people have copied. */
const FLAGS = new Map<string, Partial<Fetch>>([
  ["binary", { binary: true }],
  ["bin", { binary: true }],
  ["ascii", { binary: false }],
  ["keeplf", { handling: "keep" }],
  ["keep1f", { handling: "keep" }],
  ["striplf", { handling: "strip" }],
  ["stripstream", { handling: "stream" }],
  ["quit", {}],
  ["bye", {}],
]);
const UNSUPPORTED = ["as1.5", "requeue"];

class TriggerReader {
  readonly trigger: Omit<Trigger, "login"> & Partial<Trigger> = { fetches: [], keep: false };
  private terms: Omit<Fetch, "name" | "many"> = { folder: "", handling: "strip", binary: false };

  /** Returns what is wrong with the line, if anything is. */
  read(text: string): string | undefined {
    const [, word = "", rest = ""] = /^(?:quote\s+)?(\S+)\s*(.*)$/is.exec(text)!;
    const [command, argument] = [word.toLowerCase(), rest.replace(/^"(.*)"$/, "$1")];
    if (command === "user") return this.logIn(rest);
    if (command === "site") return this.site(rest);
    if (!["cd", "get", "mget"].includes(command)) return this.flag(command, "is not a command of a trigger file");
    if (argument === "") return `${command} needs a name after it`;
    const path = argument.startsWith("/") || this.terms.folder === "" ? argument : `${this.terms.folder}/${argument}`;
    const cut = path.lastIndexOf("/");
    if (command === "cd") this.terms.folder = path;
    else {
      const folder = path.slice(0, cut === 0 ? 1 : Math.max(cut, 0));
      this.trigger.fetches.push({ ...this.terms, folder, name: path.slice(cut + 1), many: command === "mget" });
    }
    return undefined;
  }

  private logIn(rest: string): string | undefined {
    const [, user, password] = /^([^/\s]+)\s*[/\s]\s*(.*)$/s.exec(rest) ?? [];
    if (!user) return "USER needs a name and a password, as USER name/password";
    if (this.trigger.login) return "it has a second USER, but one trigger file makes one call";
    this.trigger.login = { user, password: password! };
    return undefined;
  }

  private site(rest: string): string | undefined {
    const [parameters = "", reply] = rest.split(/\bdirempty\b[\s=]*(.*)/is);
    if (reply === "") return "dirempty needs the server's reply after it";
    if (reply) this.trigger.emptyReply = reply.replace(/^ERROR\s+(?=.)/i, "");
    const words = parameters
      .split("=")
      .map((side) => side.trim())
      .join("=")
      .split(/[\s,]+/)
      .filter(Boolean);
    return words.map((word) => this.parameter(word)).find(Boolean);
  }

  private parameter(word: string): string | undefined {
    const [given = "", value = ""] = word.split(/=(.*)/);
    const key = given.toLowerCase();
    const routing = ROUTING.find((each) => each === key);
    if (routing && value === "") return `${key} needs a value`;
    if (routing) this.terms[routing] = value;
    else if (key === "lrecl") {
      this.terms.lrecl = wholeNumber(1, MAX_RECORD_LENGTH).safeParse(value).data;
      if (!this.terms.lrecl) return `lrecl needs a number from 1 to ${MAX_RECORD_LENGTH}`;
    } else if (key === "failmail" || key === "emptymail") {
      const address = email.safeParse(value).data;
      if (!address) return `${key} needs an email address`;
      this.trigger[key === "failmail" ? "failMail" : "emptyMail"] = address;
    } else return this.flag(key, "has a parameter that site does not take");
    return undefined;
  }

  private flag(word: string, otherwise: string): string | undefined {
    if (UNSUPPORTED.includes(word)) return `${word} is for a proprietary encryption, which Postroom does not have`;
    if (word === "nodelete") this.trigger.keep = true;
    else if (FLAGS.has(word)) Object.assign(this.terms, FLAGS.get(word));
    // The word is not quoted, since a stray line may be a password.
    else return `it ${otherwise}`;
    return undefined;
  }
}

/** An FTPPULL file: FTP commands, one a line, in any letter case and encoding. */
export function readTrigger(bytes: Uint8Array, encoding: string): Trigger {
  const refuse = (why: string): Refusal => new Refusal("invalid", `The trigger file cannot be used: ${why}.`);
  if (bytes.length > MAX_TRIGGER_BYTES) throw refuse("it is larger than 64 KiB");
  const reader = new TriggerReader();
  const lines = decodeText(bytes, encoding).split(/\r\n|[\r\n\u0085]/);
  for (const [at, line] of lines.entries()) {
    const text = line.replace(/\p{Cc}/gu, " ").trim();
    const problem = text === "" || text.startsWith("#") ? undefined : reader.read(text);
    if (problem) throw refuse(`on line ${at + 1}, ${problem}`);
  }
  const { login, ...trigger } = reader.trigger;
  if (!login) throw refuse("it has no USER line");
  if (trigger.fetches.length === 0) throw refuse("it has no get or mget");
  return { ...trigger, login };
}
