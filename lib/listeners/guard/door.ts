import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { sqlState } from "@/lib/platform/database/faults";
import { transact } from "@/lib/platform/database/transact";
import { fingerprintOf } from "@/lib/platform/fingerprint";
import type { Mailbox } from "@/lib/platform/generated/client";
import { MailboxSession } from "../mailbox-session";
import { LISTENERS } from "../names";
import { type Account, findAccount, findMatch, type Passwords, readingsOf, replacePassword } from "./check-login";
import type { Connection } from "./connection";
import { isLocked, settleAttempt } from "./lockouts";
import { endOrphans } from "./orphans";
import { LoginRefusal } from "./refusals";
import { admits, needsEncryption, passwordExpiry } from "./rules";
import { TRIES_A_CONNECTION } from "./schemas";

const UNIQUE_VIOLATION = "23505";

export interface Login {
  session: MailboxSession;
  passwordChanged: boolean;
  /** Null if the password never expires, or none was used. */
  passwordExpiresAt: Date | null;
}

/**
 * Logs one connection in. Each method throws a `LoginRefusal`, which tells a stranger nothing about which names
 * exist; the true cause goes to the transcript. After a refusal, a protocol replies and then calls `hangUpIfSpent`.
 */
export class Door {
  opened = false;
  private failures = 0;

  constructor(private readonly connection: Connection) {}

  get triesLeft(): number {
    return Math.max(0, TRIES_A_CONNECTION - this.failures);
  }

  hangUpIfSpent(): void {
    if (this.triesLeft === 0) this.connection.hangUp("tries");
  }

  /** Refuses a name before its password is asked for, so that none is sent in the clear for nothing. */
  async knock(name: string): Promise<void> {
    await this.approach(name);
  }

  /** With `newPassword`, it also changes the password, expired or not. */
  logIn(name: string, passwords: Passwords): Promise<Login> {
    return this.withPassword(name, [passwords]);
  }

  /** For a password field in which `old/new` changes the password. */
  logInOrChange(name: string, typed: string): Promise<Login> {
    return this.withPassword(name, readingsOf(typed));
  }

  /** `key` is an SSH public key in wire form. A client offers each key that it has, so a miss is no failure. */
  async acceptsKey(name: string, key: Uint8Array): Promise<boolean> {
    const { hub, address } = this.connection;
    const { mailbox, access } = await findAccount(hub.db, name);
    const where = { mailboxId: mailbox?.id ?? 0, fingerprint: fingerprintOf(key) };
    return (await hub.db.mailboxKey.count({ where })) > 0 && admits(access, address);
  }

  /** For a caller that has proved itself by a key or a signature. Password locks and expiry do not apply. */
  async logInProven(name: string, how: string): Promise<Login> {
    const account = await findAccount(this.connection.hub.db, name);
    if (!this.isEncryptedEnough(account)) return this.fail(new LoginRefusal("unencrypted"), "Did not use encryption.");
    if (!account.mailbox || !admits(account.access, this.connection.address)) return this.failAsWrong(account);
    return { session: await this.open(account, account.mailbox, how), passwordChanged: false, passwordExpiresAt: null };
  }

  /** Counts a try that failed in some way that only the protocol sees, such as a bad signature. */
  async countFailure(reason: string): Promise<void> {
    this.failures++;
    await this.connection.violation(reason);
  }

  /** Asks for the old password again, and a wrong one counts as at login. */
  async changePassword(session: MailboxSession, old: string, wanted: string): Promise<void> {
    const account = await this.approach(session.mailbox.code);
    const { mailbox } = await this.check(account, [{ password: old }]);
    await replacePassword(session.ctx, mailbox, old, wanted);
  }

  /** Frees the mailbox's terminal while the line stays up. */
  async logOut(): Promise<void> {
    const { hub, id } = this.connection;
    await hub.db.connection.update({ where: { id }, data: { terminalOf: null } });
  }

  private isEncryptedEnough({ access }: Account): boolean {
    const { encrypted, rules, address } = this.connection;
    return encrypted || !needsEncryption(rules, access, address);
  }

  private async approach(name: string): Promise<Account> {
    const { hub } = this.connection;
    if (this.triesLeft === 0) throw new LoginRefusal("wrong");
    const account = await findAccount(hub.db, name);
    if (!this.isEncryptedEnough(account)) return this.fail(new LoginRefusal("unencrypted"), "Did not use encryption.");
    if (account.name && (await isLocked(hub.db, account))) return this.failAsLocked(account);
    return account;
  }

  private async check(account: Account, readings: Passwords[]): Promise<Passwords & { mailbox: Mailbox }> {
    const { hub, address } = this.connection;
    const { name, mailbox, access } = account;
    const match = await findMatch(mailbox?.passwordHash, readings);
    // A caller outside the mailbox's ranges can neither try its passwords nor lock it.
    if (!name || !admits(access, address)) return this.failAsWrong(account);
    if (!(await settleAttempt(hub, account, address, match !== undefined))) return this.failAsLocked(account);
    return match && mailbox ? { ...match, mailbox } : this.failAsWrong(account);
  }

  private async withPassword(name: string, readings: Passwords[]): Promise<Login> {
    const { hub, rules } = this.connection;
    const account = await this.approach(name);
    const { mailbox, password, newPassword } = await this.check(account, readings);
    const passwordChanged = newPassword !== undefined;
    const now = hub.clock.now();
    const passwordExpiresAt = passwordExpiry(rules, account.access, passwordChanged ? now : mailbox.passwordSetAt);
    if (passwordExpiresAt && passwordExpiresAt <= now) throw new LoginRefusal("expired");
    // A busy terminal is refused first, so that a refused login never leaves the password changed.
    await this.claim(mailbox);
    if (passwordChanged) {
      await replacePassword(this.contextOf(mailbox), mailbox, password, newPassword).catch(async (error: unknown) => {
        await this.logOut();
        throw error;
      });
    }
    return { session: await this.open(account, mailbox, "its password"), passwordChanged, passwordExpiresAt };
  }

  /** The desk role lets it send and pick up. Its `MailboxSession` keeps it to its own mailbox. */
  private contextOf({ id, code }: Mailbox): Context {
    const { hub, address } = this.connection;
    return { ...hub, actor: { kind: "mailbox", id, name: code, role: "desk", address } };
  }

  private async claim(mailbox: Mailbox): Promise<void> {
    const { hub, id, listener } = this.connection;
    if (listener !== "terminal") return;
    await endOrphans(hub);
    await hub.db.connection.update({ where: { id }, data: { terminalOf: mailbox.id } }).catch((error: unknown) => {
      throw sqlState(error) === UNIQUE_VIOLATION ? new LoginRefusal("busy") : error;
    });
  }

  private async open({ access }: Account, mailbox: Mailbox, how: string): Promise<MailboxSession> {
    const { id, listener, encrypted } = this.connection;
    const ctx = this.contextOf(mailbox);
    const summary = `Logged in by ${LISTENERS[listener].label} with ${how}`;
    await transact(ctx, async (work) => {
      await work.db.connection.update({ where: { id }, data: { mailboxId: mailbox.id, encrypted } });
      await record(work, { action: "connection.logged-in", subject: `connection:${id}`, summary });
    });
    this.opened = true;
    this.connection.note(`${mailbox.code}: ${summary}.`);
    return new MailboxSession(ctx, mailbox, access);
  }

  private failAsLocked({ name }: Account): Promise<never> {
    return this.fail(new LoginRefusal("locked"), `Tried ${name}, which is locked.`);
  }

  /** An unknown name is not written down: it may be a password typed in the wrong place. */
  private failAsWrong({ name, mailbox, access }: Account): Promise<never> {
    const reason = !mailbox
      ? "Gave a name that is no mailbox's."
      : admits(access, this.connection.address)
        ? `Gave a wrong password for ${name}.`
        : `Tried ${name} from outside its address ranges.`;
    return this.fail(new LoginRefusal("wrong"), reason);
  }

  private async fail(refusal: LoginRefusal, reason: string): Promise<never> {
    await this.countFailure(reason);
    throw refusal;
  }
}
