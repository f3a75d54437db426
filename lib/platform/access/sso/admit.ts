import type { z } from "zod";
import { record } from "../../audit/record";
import { asSystem, type Context, type Work } from "../../context";
import { transact } from "../../database/transact";
import { parseInput, Refusal } from "../../errors";
import type { User } from "../../generated/client";
import { oneLine } from "../../words";
import { findGrant, type Grant, isSameGrant, nameChange, nameGrant } from "../grants";
import { authorise } from "../roles";
import { byId } from "../schemas";
import { openSession, recordRefusal, userActor } from "../sessions";
import { lockSignOnRules } from "../sign-on-rules";
import { isLastAdmin, lockUser } from "../users";
import { type Person, roleOf } from "./claims";
import type { SsoSettings } from "./schema";

/** What the person is told, and what the audit log tells an admin. */
interface Turned {
  message: string;
  why: string;
}

async function addPerson(work: Work, { email, name }: Person, grant: Grant): Promise<User> {
  const details = { email: email!, name: name ?? email!, ...grant };
  const user = await work.db.user.create({ data: { ...details, createdAt: work.now } });
  const summary = `Added ${email} as ${await nameGrant(work.db, grant)}`;
  await record(work, { action: "user.added", subject: `user:${user.id}`, summary, after: details });
  return user;
}

async function link(work: Work, { id: userId, email }: User, issuer: string, { subject }: Person): Promise<void> {
  const after = { issuer, subject };
  await work.db.ssoIdentity.upsert({ where: { userId }, create: { userId, ...after }, update: after });
  // An invitation that they no longer need would let whoever finds it choose a password.
  await work.db.invitation.deleteMany({ where: { userId } });
  const summary = `Linked ${email} to single sign-on`;
  await record(work, { action: "user.linked", subject: `user:${userId}`, summary, after });
}

async function followRole(work: Work, user: User, grant: Grant): Promise<void> {
  if (isSameGrant(user, grant)) return;
  const subject = `user:${user.id}`;
  if (await isLastAdmin(work, user)) {
    const summary = `Kept ${user.email} as the last admin, although their groups say ${grant.role}`;
    return record(work, { action: "user.role-kept", subject, summary });
  }
  await work.db.user.update({ where: { id: user.id }, data: grant });
  const summary = await nameChange(work.db, user, grant);
  const before = { role: user.role, partnerId: user.partnerId };
  await record(work, { action: "user.changed", subject, summary, before, after: grant });
}

function withoutRole({ groups }: Person, { name, groupsClaim }: SsoSettings): Turned {
  const listed = groups.length > 0 ? `"${oneLine([...new Set(groups)].join(", "))}"` : "nothing";
  return {
    message: `None of your groups at ${name} has a role in Postroom. Ask an admin for access.`,
    why: `no group has a role. The claim "${groupsClaim}" lists ${listed}`,
  };
}

async function decide(work: Work, sso: SsoSettings, person: Person): Promise<string | Turned> {
  const { issuer, name } = sso;
  const find = (where: object): Promise<(User & { ssoIdentity: { issuer: string } | null }) | null> =>
    work.db.user.findFirst({ where, include: { ssoIdentity: true } });
  const linked = await find({ ssoIdentity: { issuer, subject: person.subject } });
  const known = linked ?? (person.email ? await find({ email: person.email }) : null);
  const turn = async (turned: Turned): Promise<Turned> => {
    await recordRefusal(work, known?.id, `${known?.email ?? person.email ?? person.subject} by ${name}: ${turned.why}`);
    return turned;
  };

  if (!linked && !person.email) {
    const message = `${name} did not give a verified email address for you. Verify it there, or ask an admin.`;
    return turn({ message, why: "no verified email address came" });
  }
  if (known?.disabled) return turn({ message: "Your user is disabled. Ask an admin.", why: "the user is disabled" });
  if (!linked && known?.ssoIdentity?.issuer === issuer) {
    const message = `${known.email} is linked to another account at ${name}. Ask an admin to unlink it.`;
    return turn({ message, why: "the user is linked to another account there" });
  }
  const role = roleOf(person, sso);
  if (!role) {
    if (linked) await work.db.session.deleteMany({ where: { userId: linked.id, sso: true } });
    return turn(withoutRole(person, sso));
  }

  const provider = asSystem(work, "Single sign-on");
  const grant = await findGrant(work.db, role);
  const user = known ?? (await addPerson(provider, person, grant));
  if (!linked) await link(provider, user, issuer, person);
  await followRole(provider, user, grant);
  const how = `with ${name}`;
  return openSession({ ...work, actor: userActor(user, work.actor.address) }, user.id, { sso: true, how });
}

/** Lets in someone for whom the issuer has vouched, and returns the new session's id. */
export async function admit(ctx: Context, issuer: string, person: Person): Promise<string> {
  // A refusal is thrown after the commit, which keeps its record.
  const outcome = await transact(ctx, async (work) => {
    const { sso } = await lockSignOnRules(work);
    if (sso?.enabled && sso.issuer === issuer) return decide(work, sso, person);
    throw new Refusal("conflict", "Single sign-on was changed while you were signing in. Try again.");
  });
  if (typeof outcome === "string") return outcome;
  throw new Refusal("forbidden", outcome.message);
}

/** For a user whose account at the provider was made afresh. Their next sign-in links them again, by email. */
export async function unlinkUser(ctx: Context, input: z.input<typeof byId>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { id: userId } = parseInput(byId, input);
  await transact(ctx, async (work) => {
    const { email } = await lockUser(work, userId);
    const { count } = await work.db.ssoIdentity.deleteMany({ where: { userId } });
    if (count === 0) throw new Refusal("conflict", `${email} is not linked to single sign-on.`);
    await work.db.session.deleteMany({ where: { userId, sso: true } });
    const summary = `Unlinked ${email} from single sign-on`;
    await record(work, { action: "user.unlinked", subject: `user:${userId}`, summary });
  });
}
