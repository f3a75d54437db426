import type { z } from "zod";
import { record } from "../audit/record";
import type { Context, Hub, Work } from "../context";
import { literal } from "../database/like";
import { takeTurn, transact } from "../database/transact";
import { parseInput, Refusal } from "../errors";
import { DAY, later } from "../time";
import { accountKey } from "./rate-limit";
import { chosenPassword, firstAdmin } from "./schemas";
import { generateSecret, hashPassword, hashSecret } from "./secrets";
import { userActor } from "./sessions";

const LIFETIME = 3 * DAY;
const SPENT = "This link has been used or has expired. Ask an admin for a new one.";

/** Returns the link's path. Only the secret's hash is kept. */
export async function invite({ db, now }: Pick<Work, "db" | "now">, userId: number | null): Promise<string> {
  const secret = generateSecret();
  await db.invitation.create({ data: { secretHash: hashSecret(secret), userId, expiresAt: later(now, LIFETIME) } });
  return `/welcome/${secret}`;
}

export async function hasAdmin({ db }: Pick<Work, "db">): Promise<boolean> {
  return (await db.user.findFirst({ where: { role: "admin" }, select: { id: true } })) !== null;
}

/** The path of a link that creates the first admin, or undefined once there is one. */
export async function inviteFirstAdmin(hub: Hub): Promise<string | undefined> {
  return (await hasAdmin(hub)) ? undefined : invite({ db: hub.db, now: hub.clock.now() }, null);
}

export type Invitation = { kind: "first-admin" } | { kind: "password"; email: string; twoStep: boolean };

export async function findInvitation(hub: Hub, secret: string): Promise<Invitation | undefined> {
  const invitation = await hub.db.invitation.findUnique({
    where: { secretHash: hashSecret(secret), expiresAt: { gt: hub.clock.now() } },
    include: { user: { include: { authenticator: true } } },
  });
  if (!invitation) return undefined;
  const { user } = invitation;
  if (user) return { kind: "password", email: user.email, twoStep: user.authenticator?.confirmed ?? false };
  return (await hasAdmin(hub)) ? undefined : { kind: "first-admin" };
}

/** Checks the link before hashing, so that a visitor without one cannot make the server work. */
async function acceptWith<T>(
  ctx: Context,
  { secret, password, kind }: { secret: string; password: string; kind: Invitation["kind"] },
  accept: (work: Work, passwordHash: string, userId: number | null) => Promise<T>,
): Promise<T> {
  if ((await findInvitation(ctx, secret))?.kind !== kind) throw new Refusal("not_found", SPENT);
  const passwordHash = await hashPassword(password);
  return transact(ctx, async (work) => {
    await takeTurn(work, "users");
    const invitation = await work.db.invitation.findUnique({ where: { secretHash: hashSecret(secret) } });
    if (!invitation) throw new Refusal("not_found", SPENT);
    await work.db.invitation.deleteMany({ where: { userId: invitation.userId } });
    return accept(work, passwordHash, invitation.userId);
  });
}

export async function createFirstAdmin(ctx: Context, input: z.input<typeof firstAdmin>): Promise<void> {
  const { email, name, ...link } = parseInput(firstAdmin, input);
  await acceptWith(ctx, { ...link, kind: "first-admin" }, async (work, passwordHash) => {
    if (await work.db.user.findUnique({ where: { email } })) {
      throw new Refusal("conflict", `There is already a user ${email}. Give another address.`);
    }
    const user = await work.db.user.create({ data: { email, name, role: "admin", passwordHash, createdAt: work.now } });
    await record(
      { ...work, actor: userActor(user, ctx.actor.address) },
      { action: "user.added", subject: `user:${user.id}`, summary: `Became the first admin as ${email}` },
    );
  });
}

export async function choosePassword(ctx: Context, input: z.input<typeof chosenPassword>): Promise<void> {
  await acceptWith(ctx, { ...parseInput(chosenPassword, input), kind: "password" }, async (work, passwordHash, id) => {
    const user = await work.db.user.update({ where: { id: id! }, data: { passwordHash } });
    await work.db.rateLimit.deleteMany({ where: { key: { startsWith: literal(accountKey(user.email)) } } });
    await record(
      { ...work, actor: userActor(user, ctx.actor.address) },
      { action: "user.password-chosen", subject: `user:${user.id}`, summary: "Chose a password" },
    );
  });
}
