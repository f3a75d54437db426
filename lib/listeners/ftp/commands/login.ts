import { formatTime } from "@/lib/platform/time";
import { findAccount } from "../../guard/check-login";
import type { Login } from "../../guard/door";
import { LoginRefusal } from "../../guard/refusals";
import { needsEncryption } from "../../guard/rules";
import { secureContext } from "../../identity/certificate";
import { openView } from "../../views/open-view";
import { type FtpSession, Objection } from "../session";
import { Walker } from "../walker";
import type { OpenCommands } from "./handler";

const HIDDEN = "****";

function objectionTo(error: unknown): never {
  if (!(error instanceof LoginRefusal)) throw error;
  const how = error.fault === "expired" ? " Type it as OLD/NEW." : "";
  throw new Objection(530, error.message + how);
}

function welcome({ session, passwordChanged, passwordExpiresAt }: Login): string[] {
  return [
    ...(passwordChanged ? ["Your password has been changed."] : []),
    ...(passwordExpiresAt ? [`Your password expires on ${formatTime(passwordExpiresAt, "UTC")} UTC.`] : []),
    `User "${session.mailbox.code}" successfully logged in`,
  ];
}

function requireTls({ connection }: FtpSession): void {
  if (!connection.encrypted) throw new Objection(503, "Send AUTH TLS first.");
}

export const loginCommands: OpenCommands = {
  async USER(ftp, name) {
    const { connection } = ftp;
    if (ftp.walker) return [503, "You are logged in already. Connect again to use another mailbox."];
    ftp.user = undefined;
    await connection.door.knock(name).catch(objectionTo);
    ftp.user = name;
    // A name that is no mailbox's may be a password typed in the wrong place, so the transcript has none.
    return [331, `Username "${name}" needs password`, { shown: `Username "${HIDDEN}" needs password` }];
  },

  async PASS(ftp, typed) {
    const { connection, user } = ftp;
    if (ftp.walker) return [230, "You are logged in already."];
    if (user === undefined) return [503, "Send USER first."];
    const login = await connection.door.logInOrChange(user, typed).catch(objectionTo);
    const { access } = await findAccount(connection.hub.db, user);
    ftp.mustProtect = needsEncryption(connection.rules, access, connection.address);
    ftp.walker = new Walker(
      openView({ session: login.session, connection, channel: connection.encrypted ? "ftps" : "ftp" }),
    );
    return [230, welcome(login)];
  },

  ACCT: () => [202, "No account is needed."],

  async AUTH(ftp, given) {
    const { connection, control } = ftp;
    const kind = given.trim().toUpperCase();
    if (!["TLS", "TLS-C", "SSL", "TLS-P"].includes(kind)) throw new Objection(504, "Use AUTH TLS.");
    if (connection.encrypted || ftp.walker) throw new Objection(503, "AUTH comes once, before the login.");
    ftp.secureContext = await secureContext(connection.hub);
    control.reply(234, "Begin TLS negotiation.");
    control.start(ftp.secureContext);
    connection.encrypted = true;
    ftp.user = undefined;
    // The older names protect data without being asked.
    ftp.protect = kind === "SSL" || kind === "TLS-P";
  },

  PBSZ(ftp) {
    requireTls(ftp);
    return [200, "PBSZ=0"];
  },

  PROT(ftp, given) {
    const level = given.trim().toUpperCase();
    if (level !== "C" && level !== "P") return [536, "Use PROT P or PROT C."];
    if (level === "P") requireTls(ftp);
    if (level === "C" && ftp.mustProtect) return [534, "Data must be encrypted too. Use PROT P."];
    ftp.protect = level === "P";
    return [200, `Data connections will be ${ftp.protect ? "encrypted" : "in the clear"}.`];
  },

  CCC: () => [534, "The control connection stays encrypted."],

  QUIT(ftp) {
    ftp.quitting = true;
    return [221, ftp.withNews("User logged out and closing connection")];
  },
};

/** What the transcript keeps of a command's argument. */
export function shownArgument(verb: string, argument: string): string {
  if (["USER", "PASS", "ACCT"].includes(verb)) return HIDDEN;
  // Other servers change a password with SITE.
  return verb === "SITE" ? argument.replace(/(pass\w*|pswd|cpwd|pwd)\b.*/is, `$1 ${HIDDEN}`) : argument;
}
