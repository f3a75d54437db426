import { email } from "../../fields";
import { oneLine } from "../../words";
import type { AskedRole } from "../grants";
import type { SsoSettings } from "./schema";

export type Claims = Record<string, unknown>;

/** What the provider says of someone who has signed in there. */
export interface Person {
  subject: string;
  /** Only if the provider has verified it. */
  email?: string;
  name?: string;
  groups: string[];
}

/** A claim's own name may have dots in it, as a URL does. Otherwise they are a path, as in `realm_access.roles`. */
function claimAt(claims: Claims, name: string): unknown {
  return (
    claims[name] ?? name.split(".").reduce<unknown>((parent, key) => (parent as Claims | undefined)?.[key], claims)
  );
}

/** Some providers send the flag as text, and Microsoft Entra has one of its own. */
function verifiedEmail(claims: Claims): string | undefined {
  const verified = [claims.email_verified, claims.xms_edov].some((flag) => flag === true || flag === "true");
  return verified ? email.safeParse(claims.email).data : undefined;
}

/** Providers differ in what they put in the ID token and what at the UserInfo endpoint, so both are read. */
export function readPerson(subject: string, sources: Claims[], groupsClaim: string): Person {
  const texts = (values: unknown[]): string[] => values.flat().filter((value) => typeof value === "string");
  const [name] = texts(sources.map((claims) => claims.name));
  return {
    subject,
    email: sources.map(verifiedEmail).find(Boolean),
    name: oneLine(name ?? "", 99).trim() || undefined,
    groups: texts(sources.map((claims) => claimAt(claims, groupsClaim))),
  };
}

/** Letter case counts, so that nobody gains a role by making a group whose name only looks the same. */
export function roleOf({ groups }: Person, { mappings, otherwise }: SsoSettings): AskedRole | undefined {
  return mappings.find(({ group }) => groups.includes(group)) ?? (otherwise && { role: otherwise });
}
