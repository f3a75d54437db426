import { type BaseClient, custom, errors, Issuer } from "openid-client";
import type { Hub } from "../../context";
import { codeOf, messageOf, NETWORK_TROUBLES, Refusal } from "../../errors";
import { unseal } from "../../vault";
import { oneLine } from "../../words";
import { CALLBACK_PATH, isSafeUrl, type SsoSettings } from "./schema";

export const PATIENCE_MS = 10_000;
const CLOCK_TOLERANCE_SECONDS = 60;
const ENDPOINTS = ["authorization_endpoint", "token_endpoint", "jwks_uri"];

// A kept connection may have been dropped by the provider, and the call that spends a code cannot be repeated.
custom.setHttpOptionsDefaults({ timeout: PATIENCE_MS, headers: { connection: "close" } });

const CERTIFICATE_TROUBLES: [code: RegExp, words: string][] = [
  [/CERT_HAS_EXPIRED/, "its certificate has expired"],
  [/ALTNAME/, "its certificate is for another host"],
  [/SELF_SIGNED|UNABLE_TO_/, "its certificate is not trusted: name its authority's file in NODE_EXTRA_CA_CERTS"],
];

/** Why a call to the provider failed, as the end of a sentence. */
export function causeOf(error: unknown): string {
  const code = codeOf(error) ?? "";
  const known = NETWORK_TROUBLES[code] ?? CERTIFICATE_TROUBLES.find(([pattern]) => pattern.test(code))?.[1];
  return known ?? (error instanceof SyntaxError ? "its answer is not JSON" : oneLine(messageOf(error)));
}

/** The OAuth error, such as `invalid_client`, if the provider answered with one. */
export function oauthError(error: unknown): string | undefined {
  return error instanceof errors.OPError ? error.error : undefined;
}

export function redirectUri({ config }: Hub, origin: string): string {
  return new URL(CALLBACK_PATH, config.publicUrl ?? origin).href;
}

async function discover(address: string): Promise<Issuer> {
  const trimmed = (url: unknown): string => String(url).replace(/\/$/, "");
  const url = `${trimmed(address)}/.well-known/openid-configuration`;
  const issuer = await Issuer.discover(url).catch((error: unknown) => {
    throw new Refusal("unavailable", `Postroom cannot read ${url} (${causeOf(error)}).`);
  });
  const { metadata } = issuer;
  const unusable = ENDPOINTS.find((name) => !isSafeUrl(String(metadata[name])));
  if (unusable) throw new Refusal("unavailable", `${url} gives no https URL as its ${unusable}.`);
  if (trimmed(metadata.issuer) !== trimmed(address)) {
    throw new Refusal("unavailable", `The provider calls itself ${metadata.issuer}. Give that as the issuer URL.`);
  }
  return issuer;
}

/** The first of ours that the provider offers. If it lists none of them, the first is the standard's default. */
function agree<const Choice extends string>(offered: unknown, ours: [Choice, ...Choice[]]): NoInfer<Choice> {
  return ours.find((choice) => Array.isArray(offered) && offered.includes(choice)) ?? ours[0];
}

/** Reads the provider's description afresh, so that a new key or address needs no restart. */
export async function connectProvider(hub: Hub, sso: SsoSettings): Promise<BaseClient> {
  const { Client, metadata } = await discover(sso.issuer);
  const client = new Client({
    client_id: sso.clientId,
    client_secret: unseal(hub, sso.clientSecret),
    token_endpoint_auth_method: agree(metadata.token_endpoint_auth_methods_supported, [
      "client_secret_basic",
      "client_secret_post",
    ]),
    id_token_signed_response_alg: agree(metadata.id_token_signing_alg_values_supported, ["RS256", "ES256", "PS256"]),
  });
  client[custom.clock_tolerance] = CLOCK_TOLERANCE_SECONDS;
  return client;
}
