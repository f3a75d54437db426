import { mailboxCode } from "@/lib/partners/schemas";
import { hashPassword, passwordMatches } from "@/lib/platform/access/secrets";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { password } from "@/lib/platform/fields";
import type { Mailbox } from "@/lib/platform/generated/client";
import type { Claim } from "./lockouts";
import { LoginRefusal } from "./refusals";
import { type Access, DEFAULT_ACCESS } from "./schemas";

/** Each way of splitting costs a hash, so an old password may hold only so many slashes. */
const SPLITS_TRIED = 3;

export interface Account extends Claim {
  mailbox?: Mailbox;
  access: Access;
}

export interface Passwords {
  password: string;
  newPassword?: string;
}

/** Every name that could be no mailbox's is one account, so that callers cannot fill the table with them. */
export async function findAccount(db: Database, given: string): Promise<Account> {
  const name = mailboxCode.safeParse(given).data ?? "";
  const found = await db.mailbox.findUnique({ where: { code: name }, include: { access: true } });
  return { name, mailbox: found ?? undefined, access: (found?.access as Access | null) ?? DEFAULT_ACCESS };
}

/** The readings of what was typed where `old/new` changes the password. The whole of it comes first. */
export function readingsOf(typed: string): Passwords[] {
  const slashes = [...typed.matchAll(/\//g)].slice(0, SPLITS_TRIED);
  return [
    { password: typed },
    ...slashes.map(({ index }) => ({ password: typed.slice(0, index), newPassword: typed.slice(index + 1) })),
  ];
}

export async function findMatch(hash: string | undefined, readings: Passwords[]): Promise<Passwords | undefined> {
  for (const reading of readings) if (await passwordMatches(hash, reading.password)) return reading;
  return undefined;
}

/** The old password has been checked. */
export async function replacePassword(ctx: Context, mailbox: Mailbox, old: string, wanted: string): Promise<void> {
  const fault =
    wanted === old ? "Choose one that differs from the old." : password.safeParse(wanted).error?.issues[0]?.message;
  if (fault) throw new LoginRefusal("new-password", fault);
  const passwordHash = await hashPassword(wanted);
  await transact(ctx, async (work) => {
    // If an admin has reset it meanwhile, theirs stands.
    const where = { id: mailbox.id, passwordHash: mailbox.passwordHash };
    const { count } = await work.db.mailbox.updateMany({ where, data: { passwordHash, passwordSetAt: work.now } });
    if (count === 0) throw new LoginRefusal("wrong");
    const summary = `Changed the password of ${mailbox.code}`;
    await record(work, { action: "partner.password-changed", subject: `partner:${mailbox.partnerId}`, summary });
  });
}
