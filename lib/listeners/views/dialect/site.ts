import { z } from "zod";
import { sendOptions } from "@/lib/mail/intake/schemas";
import { Refusal } from "@/lib/platform/errors";
import type { Naming } from "./naming";
import { checked, isLineMode, type Names, type Route, ROUTE_FIELDS } from "./route";

/** What `site` sets besides the route. It lasts for the connection. */
export interface SiteOptions extends Naming {
  lrecl?: number;
  feedback?: string;
  chunk?: number;
  /** The address that PASV is to give. */
  nat?: string;
}

type Change = { route?: Partial<Route>; options?: SiteOptions };

const dataSetName = z.string().regex(/^[\w$#@.-]{1,44}$/, "Use up to 44 letters, digits and . _ - $ # @");

const PARAMETERS: Record<string, (value: string, names: Names) => Change> = {
  SID: (value, names) => ({ route: { sender: ROUTE_FIELDS.sender(value, names) } }),
  RID: (value, names) => ({ route: { receiver: ROUTE_FIELDS.receiver(value, names) } }),
  FNM: (value) => ({ route: { name: ROUTE_FIELDS.name(value) } }),
  REF: (value) => ({ route: { reference: ROUTE_FIELDS.reference(value) } }),
  LRECL: (value) => ({ options: { lrecl: ROUTE_FIELDS.length(value) } }),
  FB: (value) => ({ options: { feedback: checked("feedback name", sendOptions.shape.feedback, value) } }),
  NAT: (value) => ({ options: { nat: checked("address", z.ipv4("Give an IPv4 address."), value) } }),
  PREFIX: (value) => ({ options: { prefix: checked("prefix", dataSetName, value) } }),
  SUFFIX: (value) => ({ options: { suffix: checked("suffix", dataSetName, value) } }),
  MINDSN: () => ({ options: { minimal: true } }),
  CHUNK: (value) => ({ options: { chunk: ROUTE_FIELDS.length(value) } }),
};

/** All of a command's parameters, or a refusal of the first that is wrong. */
export function readSite(text: string, names: Names): Required<Change> {
  const change = { route: {}, options: {} };
  const words = text
    .toUpperCase()
    .split("=")
    .map((part) => part.trim())
    .join("=")
    .split(/[\s,]+/)
    .filter(Boolean);
  for (const word of words.length > 0 ? words : [""]) {
    const [key = "", ...value] = word.split("=");
    const read = isLineMode(word) ? (): Change => ({ route: { lines: word } }) : PARAMETERS[key];
    if (!read) {
      const known = `${Object.keys(PARAMETERS).join(", ")}, KEEPLF, STRIPLF and STRIPSTREAM`;
      throw new Refusal("invalid", `SITE has no such parameter. It takes ${known.toLowerCase()}.`);
    }
    const { route, options } = read(value.join("="), names);
    Object.assign(change.route, route);
    Object.assign(change.options, options);
  }
  return change;
}
