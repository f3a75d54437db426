import type { BaseClient } from "openid-client";
import type { z } from "zod";
import type { Context } from "../../context";
import { isRefusal, parseInput } from "../../errors";
import { oneLine } from "../../words";
import { authorise } from "../roles";
import { readSignOnRules } from "../sign-on-rules";
import { causeOf, connectProvider, oauthError, PATIENCE_MS } from "./provider";
import { authorizationUrl, type Checks, newChecks } from "./round-trip";
import { type SsoSettings, ssoTrial } from "./schema";
import { withSealedSecret } from "./settings";

export interface Verdict {
  tone: "good" | "warn" | "bad";
  message: string;
}

const ask = (url: string): Promise<Response> =>
  fetch(url, { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) });

async function checkKeys({ issuer }: BaseClient): Promise<Verdict> {
  const url = issuer.metadata.jwks_uri!;
  const { keys } = (await (await ask(url)).json()) as { keys?: unknown[] };
  if (keys?.length) return { tone: "good", message: "The provider answers, and publishes its signing keys." };
  return { tone: "bad", message: `The provider publishes no signing keys at ${url}.` };
}

/** A made-up code is refused in one way if the client is known, and in another if it is not. */
async function checkClient(client: BaseClient, checks: Checks): Promise<Verdict> {
  const { state: code, redirectUri: redirect_uri, verifier: code_verifier } = checks;
  const error = await client
    .grant({ grant_type: "authorization_code", code, redirect_uri, code_verifier })
    .catch((refusal: unknown) => refusal);
  switch (oauthError(error)) {
    case "invalid_grant":
      return { tone: "good", message: "It accepts the client ID and secret." };
    case "invalid_client":
      return { tone: "bad", message: "It refuses the client ID or secret. Copy both from the provider again." };
    case "unauthorized_client":
      return {
        tone: "bad",
        message: "It refuses this client. Check the secret, and allow the authorization code flow.",
      };
    default:
      return { tone: "warn", message: `The client ID and secret could not be checked (${causeOf(error)}).` };
  }
}

/** Asked to show nothing, a provider sends the browser straight back, but only to an address that it knows. */
async function checkRedirect(client: BaseClient, sso: SsoSettings, checks: Checks): Promise<Verdict> {
  const { redirectUri } = checks;
  const response = await ask(authorizationUrl(client, sso, checks, "none"));
  await response.body?.cancel();
  const back = URL.parse(response.headers.get("location") ?? "");
  if (!back?.href.startsWith(redirectUri)) {
    const message = `It did not send the browser back. Check that this client has the redirect URI ${redirectUri}.`;
    return { tone: response.status >= 400 ? "bad" : "warn", message };
  }
  const error = back.searchParams.get("error") ?? "";
  if (/^$|_required$/.test(error)) return { tone: "good", message: "It knows the redirect URI." };
  const why = back.searchParams.get("error_description") ?? error;
  return { tone: "bad", message: `It knows the redirect URI, but refuses the request (${oneLine(why)}).` };
}

function checkScopes({ issuer }: BaseClient, { scopes }: SsoSettings): Verdict[] {
  const offered = issuer.metadata.scopes_supported;
  if (!Array.isArray(offered)) return [];
  const asked = scopes.split(" ");
  const unknown = asked.filter((scope) => !offered.includes(scope));
  const unasked = ["email", "groups"].filter((scope) => offered.includes(scope) && !asked.includes(scope));
  return [
    ...unknown.map((scope) => `It does not list the scope "${scope}". It lists: ${offered.join(" ")}.`),
    ...unasked.map((scope) => `It has the scope "${scope}". Add that, or it may not send a person's ${scope}.`),
  ].map((message) => ({ tone: "warn", message }));
}

/** Tries settings that need not have been saved, as far as can be done without a person signing in. */
export async function checkProvider(ctx: Context, input: z.input<typeof ssoTrial>): Promise<{ verdicts: Verdict[] }> {
  authorise(ctx, "settings.manage");
  const { origin, ...given } = parseInput(ssoTrial, input);
  const sso = withSealedSecret(ctx, given, (await readSignOnRules(ctx)).sso);
  const failed = (error: unknown): Verdict => ({
    tone: "bad",
    message: isRefusal(error)
      ? error.message
      : `A call to the provider failed (${causeOf((error as Error).cause ?? error)}).`,
  });
  try {
    const client = await connectProvider(ctx, sso);
    const checks = newChecks(ctx, origin);
    const calls = [checkKeys(client), checkClient(client, checks), checkRedirect(client, sso, checks)];
    return { verdicts: [...(await Promise.all(calls.map((call) => call.catch(failed)))), ...checkScopes(client, sso)] };
  } catch (error) {
    return { verdicts: [failed(error)] };
  }
}
