import type { z } from "zod";
import { record } from "../../audit/record";
import type { Context, Hub } from "../../context";
import { transact } from "../../database/transact";
import { parseInput, refuseField } from "../../errors";
import { seal } from "../../vault";
import { findGrant } from "../grants";
import { authorise } from "../roles";
import { lockSignOnRules, readSignOnRules, type SignOnRules, writeSignOnRules } from "../sign-on-rules";
import { type SsoSettings, ssoSettings } from "./schema";

function withoutSecret(sso: SsoSettings): SsoSettings {
  return { ...sso, clientSecret: "" };
}

export async function readSignOn(ctx: Context): Promise<SignOnRules> {
  authorise(ctx, "settings.read");
  const rules = await readSignOnRules(ctx);
  return { ...rules, sso: rules.sso && withoutSecret(rules.sso) };
}

/** The stored secret is kept only for the same issuer, so that it is never sent to another. */
export function withSealedSecret(hub: Hub, given: SsoSettings, stored?: SsoSettings): SsoSettings {
  if (given.clientSecret) return { ...given, clientSecret: seal(hub, given.clientSecret) };
  if (stored?.issuer === given.issuer) return { ...given, clientSecret: stored.clientSecret };
  const message = stored ? "Give the client secret again, because the issuer has changed." : "Give the client secret.";
  throw refuseField("invalid", "clientSecret", message);
}

/** Turning it off, or to another issuer, signs out those who came in by it. */
export async function changeSso(ctx: Context, input: z.input<typeof ssoSettings>): Promise<void> {
  authorise(ctx, "settings.manage");
  const given = parseInput(ssoSettings, input);
  if (given.enabled && given.mappings.length === 0 && !given.otherwise) {
    throw refuseField("invalid", "otherwise", "Nobody could sign in. Add a group, or give everyone else a role.");
  }
  for (const [at, mapping] of given.mappings.entries()) await findGrant(ctx.db, mapping, `mappings.${at}.partner`);
  await transact(ctx, async (work) => {
    const rules = await lockSignOnRules(work);
    await writeSignOnRules(work, { ...rules, sso: withSealedSecret(ctx, given, rules.sso) });
    if (!given.enabled || given.issuer !== rules.sso?.issuer)
      await work.db.session.deleteMany({ where: { sso: true } });
    await record(work, {
      action: "settings.changed",
      subject: "settings",
      summary: `Changed single sign-on${given.clientSecret ? " and its client secret" : ""}`,
      before: rules.sso && withoutSecret(rules.sso),
      after: withoutSecret(given),
    });
  });
}
