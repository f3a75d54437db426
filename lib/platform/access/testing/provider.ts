import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import Provider from "oidc-provider";

const LOGIN_PAGE = `<!doctype html><title>Staff login</title>
<form><label>Account <input name="account"></label><button>Continue</button></form>`;

/** A real OpenID provider on loopback. `people` holds each account's claims, and a test may change them. */
export async function startProvider(redirectUri, people) {
  const server = http.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const client = { clientId: "postroom", clientSecret: "the client's + secret" };
  const key = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
  const provider = new Provider(issuer, {
    clients: [{ client_id: client.clientId, client_secret: client.clientSecret, redirect_uris: [redirectUri] }],
    clientDefaults: { id_token_signed_response_alg: "ES256" },
    jwks: { keys: [key] },
    cookies: { keys: ["for tests"] },
    claims: { email: ["email", "email_verified"], profile: ["name"], groups: ["groups"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    renderError: (ctx, { error }) => void (ctx.body = error),
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
  });

  async function interact(request, response) {
    const accountId = new URL(request.url, issuer).searchParams.get("account");
    if (accountId === null) return response.setHeader("content-type", "text/html").end(LOGIN_PAGE);
    if (!people[accountId]) return provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new provider.Grant({ accountId, clientId: client.clientId });
    grant.addOIDCScope((await provider.interactionDetails(request, response)).params.scope);
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }
  const answer = provider.callback();
  server.on("request", (request, response) =>
    (request.url.startsWith("/interaction/") ? interact : answer)(request, response),
  );

  return {
    issuer,
    ...client,
    /** Does what a browser would, and returns the query with which it is sent back. */
    async logIn(url, account) {
      const cookies = new Map();
      while (!url.startsWith(redirectUri)) {
        const address = url.includes("/interaction/") ? `${url}?account=${account}` : url;
        const headers = { cookie: [...cookies.values()].join("; ") };
        const response = await fetch(address, { redirect: "manual", headers });
        if (!response.headers.has("location")) throw new Error(await response.text());
        for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
        url = new URL(response.headers.get("location"), issuer).href;
      }
      return Object.fromEntries(new URL(url).searchParams);
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
