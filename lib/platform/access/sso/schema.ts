import { z } from "zod";
import { line, optional } from "../../fields";
import { role, staffRole } from "../roles";
import { checkPartner, partner } from "../schemas";

export const CALLBACK_PATH = "/api/auth/sso/callback";

/** Secrets and tokens cross this connection, so it is plain only where it never leaves the machine. */
export function isSafeUrl(text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.username || url.password) return false;
  const local = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  return url.protocol === "https:" || (url.protocol === "http:" && local);
}

export const ssoSettings = z.object({
  enabled: z.boolean("Give true or false."),
  /** As in "Sign in with Okta". */
  name: line(40).min(1, "Give the name that your staff know it by."),
  issuer: line(300)
    .refine(isSafeUrl, "Give an https URL, such as https://login.example.com.")
    .transform((url) => url.replace(/\/\.well-known\/openid-configuration$/, "")),
  clientId: line(300).min(1, "Give the client ID."),
  /** Blank keeps the one that is stored. */
  clientSecret: line(1000).default(""),
  scopes: line(300)
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .refine((scopes) => scopes.includes("openid"), "The scopes must include openid.")
    .transform((scopes) => scopes.join(" ")),
  groupsClaim: line(200).min(1, "Give the claim that lists a person's groups."),
  /** The first whose group a person is in gives their role. */
  mappings: z
    .array(
      z.object({ group: line(300).min(1, "Give the group's name or ID."), role, partner }).superRefine(checkPartner),
    )
    .max(200, "Map at most 200 groups."),
  /** Without it, a person in none of those groups is refused. */
  otherwise: optional(staffRole),
  passwordsForAdminsOnly: z.boolean("Give true or false."),
});

export type SsoSettings = z.output<typeof ssoSettings>;

export const ssoTrial = ssoSettings.extend({
  /** Where the console is opened. The public URL takes its place if one is set. */
  origin: z.url({ protocol: /^https?$/, error: "Give the console's URL." }),
});

export const NEW_SSO: SsoSettings = {
  enabled: true,
  name: "",
  issuer: "",
  clientId: "",
  clientSecret: "",
  scopes: "openid email profile",
  groupsClaim: "groups",
  mappings: [],
  passwordsForAdminsOnly: false,
};
