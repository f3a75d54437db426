import type { z } from "zod";
import { record } from "../audit/record";
import type { Actor, Context, Hub } from "../context";
import { gathered } from "../database/gather";
import { prepared } from "../database/prepared";
import { transact } from "../database/transact";
import { parseInput, Refusal } from "../errors";
import type { ApiToken } from "../generated/client";
import { later, MINUTE } from "../time";
import { noteActor } from "../web-runtime";
import { tokenActorName } from "./confine";
import { findGrant, nameGrant } from "./grants";
import { authorise } from "./roles";
import { byId, newToken } from "./schemas";
import { generateSecret, hashSecret } from "./secrets";

export type TokenView = Omit<ApiToken, "secretHash"> & { partner: { name: string } | null };

export async function listTokens(ctx: Context): Promise<TokenView[]> {
  authorise(ctx, "settings.read");
  return ctx.db.apiToken.findMany({
    omit: { secretHash: true },
    include: { partner: { select: { name: true } } },
    orderBy: [{ revokedAt: "desc" }, { id: "desc" }],
  });
}

export async function addToken(ctx: Context, input: z.input<typeof newToken>): Promise<{ id: number; token: string }> {
  authorise(ctx, "settings.manage");
  const asked = parseInput(newToken, input);
  const details = { name: asked.name, ...(await findGrant(ctx.db, asked)) };
  const token = `pr_${generateSecret()}`;
  return transact(ctx, async (work) => {
    const { id } = await work.db.apiToken.create({
      data: {
        ...details,
        secretHash: hashSecret(token),
        hint: token.slice(-4),
        createdBy: ctx.actor.name,
        createdAt: work.now,
      },
    });
    const summary = `Added the ${await nameGrant(work.db, details)} token "${details.name}"`;
    await record(work, { action: "token.added", subject: `token:${id}`, summary, after: details });
    return { id, token };
  });
}

export async function revokeToken(ctx: Context, input: z.input<typeof byId>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { id } = parseInput(byId, input);
  await transact(ctx, async (work) => {
    const [token] = await work.db.apiToken.updateManyAndReturn({
      where: { id, revokedAt: null },
      data: { revokedAt: work.now },
    });
    if (!token) throw new Refusal("conflict", `Token ${id} is already revoked, or never existed.`);
    await record(work, {
      action: "token.revoked",
      subject: `token:${id}`,
      summary: `Revoked the token "${token.name}"`,
    });
  });
}

const findToken = gathered(async ({ db }, hashes: string[]) => {
  const tokens = await prepared<Pick<ApiToken, "id" | "name" | "role" | "partnerId" | "secretHash" | "lastUsedAt">>(db)`
    SELECT id, name, role::text, partner_id AS "partnerId", secret_hash AS "secretHash", last_used_at AS "lastUsedAt"
    FROM api_token WHERE secret_hash IN (SELECT json_array_elements_text(${JSON.stringify([...new Set(hashes)])}))
      AND revoked_at IS NULL`;
  return hashes.map((hash) => tokens.find(({ secretHash }) => secretHash === hash));
});

export async function findTokenActor(hub: Hub, secret: string, address?: string): Promise<Actor | undefined> {
  const token = await findToken(hub, hashSecret(secret));
  if (!token) return undefined;
  const now = hub.clock.now();
  // To the minute, so that a busy client does not write on every request.
  if (!token.lastUsedAt || later(token.lastUsedAt, MINUTE) < now) {
    // Those who were looked up together share this row.
    token.lastUsedAt = now;
    await hub.db.apiToken.update({ where: { id: token.id }, data: { lastUsedAt: now } });
  }
  return {
    kind: "token",
    id: token.id,
    name: tokenActorName(token),
    role: token.role,
    partnerId: token.partnerId,
    address,
  };
}

/** Whoever an Authorization header names. Any scheme but Bearer is passed over: a proxy may add a Basic one of its own. */
export async function findBearer(hub: Hub, header?: string | null, address?: string): Promise<Actor | undefined> {
  if (!header || !/^Bearer\b/i.test(header)) return undefined;
  const actor = await findTokenActor(hub, header.slice(6).trim(), address);
  if (!actor) throw new Refusal("unauthenticated", "That token is unknown or has been revoked.");
  return noteActor(actor);
}
