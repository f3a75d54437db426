import { type BaseClient, generators } from "openid-client";
import type { Context, Hub } from "../../context";
import { Refusal } from "../../errors";
import { MINUTE } from "../../time";
import { seal, unseal } from "../../vault";
import { type Allowance, refundTry, spendTry } from "../rate-limit";
import { readSignOnRules } from "../sign-on-rules";
import { admit } from "./admit";
import { type Person, readPerson } from "./claims";
import { causeOf, connectProvider, oauthError, redirectUri } from "./provider";
import type { SsoSettings } from "./schema";

export const TRIP_LENGTH = 15 * MINUTE;

/** What ties the provider's answer to the browser that asked. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
  redirectUri: string;
}

/** What the browser keeps, sealed, while it is away. */
interface Trip extends Checks {
  /** The page to go to afterwards. */
  next: string;
  endsAt: number;
}

async function enabledSso(hub: Hub): Promise<SsoSettings> {
  const { sso } = await readSignOnRules(hub);
  if (!sso?.enabled) throw new Refusal("not_found", "Single sign-on is turned off.");
  return sso;
}

/** The authorization code flow, with PKCE. */
export function authorizationUrl(client: BaseClient, sso: SsoSettings, trip: Checks, prompt?: string): string {
  return client.authorizationUrl({
    scope: sso.scopes,
    redirect_uri: trip.redirectUri,
    state: trip.state,
    nonce: trip.nonce,
    code_challenge: generators.codeChallenge(trip.verifier),
    code_challenge_method: "S256",
    prompt,
  });
}

export function newChecks(hub: Hub, origin: string): Checks {
  const [state, nonce, verifier] = [generators.state(), generators.nonce(), generators.codeVerifier()];
  return { state, nonce, verifier, redirectUri: redirectUri(hub, origin) };
}

/** A visitor is told little, and the log has the cause. */
function providerFault(hub: Hub, { name }: SsoSettings, error: unknown): Refusal {
  if (oauthError(error) === "access_denied") {
    return new Refusal("forbidden", `The sign-in was cancelled, or ${name} did not allow it.`);
  }
  hub.log.warn({ cause: causeOf(error) }, "Single sign-on failed");
  const advice = "Try again. If it lasts, an admin can test the connection under Settings, Sign-on.";
  return new Refusal("unavailable", `Signing in with ${name} did not work. ${advice}`);
}

/** Anyone can make Postroom call the provider, so each address has a limit. */
const tripAllowances = ({ actor }: Context): Allowance[] => [
  { key: `sso ${actor.address}`, tries: 1000, of: "sign-ins" },
];

/** Returns where to send the browser, and what it must bring back. */
export async function leaveForProvider(
  ctx: Context,
  { origin, next }: { origin: string; next: string },
): Promise<{ url: string; ticket: string }> {
  const sso = await enabledSso(ctx);
  await spendTry(ctx, tripAllowances(ctx));
  const trip: Trip = { ...newChecks(ctx, origin), next, endsAt: ctx.clock.now().getTime() + TRIP_LENGTH };
  const client = await connectProvider(ctx, sso).catch((error: unknown) => {
    throw providerFault(ctx, sso, error);
  });
  return { url: authorizationUrl(client, sso, trip), ticket: seal(ctx, JSON.stringify(trip)) };
}

function readTrip(hub: Hub, ticket = ""): Trip | undefined {
  try {
    const trip = JSON.parse(unseal(hub, ticket)) as Trip;
    return trip.endsAt > hub.clock.now().getTime() ? trip : undefined;
  } catch {
    return undefined;
  }
}

async function fetchPerson(hub: Hub, sso: SsoSettings, trip: Trip, answer: Record<string, string>): Promise<Person> {
  const client = await connectProvider(hub, sso);
  const checks = { state: trip.state, nonce: trip.nonce, code_verifier: trip.verifier, response_type: "code" };
  const { code, state, iss, error, error_description } = answer;
  const tokens = await client.callback(trip.redirectUri, { code, state, iss, error, error_description }, checks);
  const more = client.issuer.metadata.userinfo_endpoint ? [await client.userinfo(tokens)] : [];
  return readPerson(tokens.claims().sub, [tokens.claims(), ...more], sso.groupsClaim);
}

/** `answer` is the query with which the provider sent the browser back. */
export async function returnFromProvider(
  ctx: Context,
  { ticket, answer }: { ticket?: string; answer: Record<string, string> },
): Promise<{ sessionId: string; next: string }> {
  const sso = await enabledSso(ctx);
  const trip = readTrip(ctx, ticket);
  if (!trip || trip.state !== answer.state) {
    throw new Refusal("invalid", "That sign-in took too long, or was begun in another window. Try again.");
  }
  await spendTry(ctx, tripAllowances(ctx));
  const person = await fetchPerson(ctx, sso, trip, answer).catch((error: unknown) => {
    throw providerFault(ctx, sso, error);
  });
  const sessionId = await admit(ctx, sso.issuer, person);
  await refundTry(ctx, tripAllowances(ctx));
  return { sessionId, next: trip.next };
}
